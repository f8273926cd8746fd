// The sunset at L = ∞, from the spec's formulas for the poles (1,1,1).
import type { JointName } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { mapSpecials, special } from "../algebra/special.js";
import { memoise } from "../memoise.js";
import type { Sources } from "../sources.js";
import { type Form, type Piece, readInfinite, statedComponents } from "../spec/infinite.js";
import { caseName } from "../spec/tables.js";
import { logsOf, totalDerivative, withRaised } from "./infinite.js";
import { composites } from "./lattice.js";
import { relabellings } from "./relabel.js";
import type { LoweredCase, LoweredFamily } from "./routine.js";

const { symbol, sum } = Polynomial;
const MASSES = ["m1sq", "m2sq", "m3sq"] as const;
const TWO_LOOPS = symbol("pi", -4).scale(1, 256);

const TITLES = {
  simplex: { integrand: "integrand over x and y", closed: "closed terms of the form on the simplex" },
  radial: { integrand: "integrand over u", closed: "closed terms of the radial form" },
};

/** The components that the spec states, and after them those that follow by relabelling. */
export function infiniteComponents(sources: Sources, form: Form = "simplex"): string[] {
  const stated = statedComponents(sources.spec, form);
  const derived = relabellings(sources, stated);
  const all = sources.numerators.sunset.flatMap(({ components }) => components.map(({ name }) => name));
  return [...stated, ...all.filter((name) => derived.has(name))];
}

/** The radial form is used only if it has every component. */
export function infiniteSunset(sources: Sources) {
  const [names, radial] = [infiniteComponents(sources), infiniteComponents(sources, "radial")];
  const family = (form: Form, piece: Piece) => lowerPiece(sources, names, form, piece);
  return {
    sunset: family("simplex", "integrand"),
    sunsetClosed: family("simplex", "closed"),
    ...(names.every((name) => radial.includes(name)) && {
      radial: family("radial", "integrand"),
      radialClosed: family("radial", "closed"),
    }),
  };
}

function lowerPiece(sources: Sources, names: readonly string[], form: Form, piece: Piece): LoweredFamily {
  const { spec, scopes } = sources;
  const Z = scopes.rH.values.get("Z") ?? spec.missing("rH-definitions", "Z");
  const isOnSimplex = form === "simplex" && piece === "integrand";
  const measure = TWO_LOOPS.times((isOnSimplex && cornerMeasure(sources)) || Polynomial.one);
  const recipes = memoise(() => relabellings(sources, statedComponents(spec, form)));
  const formulaOf = (name: string): Polynomial =>
    recipes().get(name)?.(formulaOf) ?? readInfinite(spec, scopes, form, piece, name);

  // A propagator with the power n is (−∂/∂m²)^(n−1)/Γ(n) of the first power. The runtime supplies the Γ(n).
  const differentiated = memoise((poles: readonly number[]): Polynomial[] => {
    const line = poles.findLastIndex((n) => n > 1);
    if (line < 0) return names.map((name) => formulaOf(name).over(measure));
    const lower = differentiated(poles.with(line, poles[line] - 1));
    return lower.map((value) => totalDerivative(value, MASSES[line], Z).scale(-1));
  });

  const distinct = new Map<string, LoweredCase>();
  const lowerCase = memoise((poles: readonly number[]): LoweredCase => {
    const value = differentiated(poles).map((body) => withoutWeights(body, poles, isOnSimplex));
    const byP2 = (bodies: Polynomial[]) => bodies.map((body) => totalDerivative(body, "p2", Z));
    // What is left of Z log Z − Σ x m² log m² cancels unless Z is written out.
    const byMu = (bodies: Polynomial[]) =>
      bodies.map((body) => writeOut(totalDerivative(body, "log_muSq", Z), Z));
    const isQuadratic = form === "radial" && piece === "integrand" && poles.every((n) => n === 1);
    const p2 = byP2(value);
    const all: Record<JointName, Polynomial[]> = {
      value: isQuadratic ? value.map((body) => byParts(body, Z)) : value,
      p2,
      "p2 p2": byP2(p2),
      "value log_muSq": byMu(value),
      "p2 log_muSq": byMu(p2),
    };
    const tables = Object.entries(all).filter(([, bodies]) => bodies.some((body) => !body.isZero));
    // Most poles differ in their weights alone, and share a case.
    const key = tables.map(([table, bodies]) => [table, ...bodies.map((body) => print(body))]).join();
    const joint = tables.length > 0 ? { names, tables: Object.fromEntries(tables) } : undefined;
    if (!distinct.has(key)) distinct.set(key, { name: caseName(poles), kernels: [], joint });
    return distinct.get(key) as LoweredCase;
  });

  const used = form === "radial" ? differentiated([1, 1, 1]).flatMap(({ symbols }) => symbols) : [];
  const variables = isOnSimplex
    ? { ...composites("sigma", "yPlusZ"), Z, ...logsOf("x", "y", "z", "sigma", "Z") }
    : logsOf(...["u", "m0sq"].filter((name) => used.includes(`log_${name}`)));
  const sorted = withRaised(sources.poles("sunset")).sort((a, b) => a.join().localeCompare(b.join()));
  return {
    title: `The sunset at infinite volume, ${TITLES[form][piece]}. The outputs are ${names.join(", ")}`,
    prepare: { ...variables, measure },
    cases: Object.fromEntries(sorted.map((poles) => [poles.join(), () => lowerCase(poles)])),
  };
}

/** The factor that the kernels on the simplex leave out, if the spec names one that can be divided by. */
function cornerMeasure({ scopes }: Sources): Polynomial | undefined {
  const measure = scopes.infinite.values.get("measure");
  return measure?.terms.length === 1 && measure.symbols.join() === "sigma" ? measure : undefined;
}

/** Takes out what the runtime supplies for a power n: x^(n−1) on the simplex, and n − 1 more in the order of 𝒦. */
function withoutWeights(body: Polynomial, poles: readonly number[], isOnSimplex: boolean): Polynomial {
  const [x, y, z] = poles.map((n) => n - 1);
  if (isOnSimplex) return body.over(Polynomial.monomial({ x, y, z }));
  const raised: Partial<Record<string, number>> = { K1: x, K2: y, K3: z };
  return mapSpecials(body, (name, n) => special(name, n - (raised[name] ?? 0)));
}

const writeOut = (body: Polynomial, Z: Polynomial) =>
  body.terms.some(({ powers }) => powers.Z < 0) ? body : body.substitute({ Z });

/**
 * An integrand with the same integral, and without the terms in 1/u² that would cancel all digits at small u.
 * By its dimension, Σ m² ∂/∂m² + p² ∂/∂p² + μ² ∂/∂μ² of it is itself plus the derivative of u times itself.
 */
function byParts(body: Polynomial, Z: Polynomial): Polynomial {
  return sum([
    ...(["m0sq", ...MASSES] as const).map((mass) => totalDerivative(body, mass, Z).times(symbol(mass))),
    totalDerivative(body, "p2", Z).times(symbol("p.p")),
    totalDerivative(body, "log_muSq", Z),
  ]);
}
