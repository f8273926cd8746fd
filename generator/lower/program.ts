// Every pass in order: from the sources to all that a back end needs.
import {
  type FiniteFamily,
  type InfiniteFamilies,
  type Integral,
  type IntegralName,
  KERNEL_FORMAT,
  type Kernels,
  type Method,
} from "../../runtime/kernels.js";
import { offerOf } from "../formula/integrals.js";
import { type LoweredFormula, lowerFormula } from "../formula/lower.js";
import { readFormulas } from "../formula/read.js";
import { memoise } from "../memoise.js";
import type { Sources } from "../sources.js";
import { readPoles } from "../spec/numerators.js";
import { fail } from "../spec/spec.js";
import { toBessel } from "./bessel.js";
import { type Lowering, lowerFamily } from "./family.js";
import { infiniteOneLoop } from "./infinite.js";
import { infiniteComponents, infiniteSunset } from "./infinite-sunset.js";
import { type Integrand, integrandsOf } from "./integrands.js";
import { listed, projections } from "./project.js";
import { describeSector, fromRest } from "./relations.js";
import type { LoweredFamily } from "./routine.js";
import { toTheta } from "./theta.js";

export interface Program {
  /** The part of the kernels that is plain data. */
  readonly data: Pick<Kernels, "format" | "hasPartials" | "poleIndex" | "integrals" | "sectors" | "parts">;
  readonly families: Record<Method, Record<FiniteFamily, LoweredFamily>> & {
    infinite: InfiniteFamilies<LoweredFamily>;
  };
  /** A formula is lowered when it is first asked for. */
  readonly formulas: Record<string, () => LoweredFormula>;
}

export function lower(sources: Sources): Program {
  const integrands = integrandsOf(sources);
  const by = (method: (integrand: Integrand) => Lowering) =>
    mapValues(integrands, (integrand) => lowerFamily(sources, integrand, method(integrand)));
  const poleIndex = sources.spec
    .section("pole-index")
    .map((entry) => [entry.key, readPoles(entry, "sunset")[0]] as const);
  const integrals = mapValues(sources.numerators, (_, integral) => describe(sources, integral));
  const offer = offerOf(sources, integrals);

  return {
    data: {
      format: KERNEL_FORMAT,
      hasPartials: true,
      poleIndex: Object.fromEntries(poleIndex),
      integrals,
      parts: sources.parts(),
      sectors: { s: describeSector(sources, "s"), t: describeSector(sources, "t") },
    },
    families: {
      theta: by(toTheta),
      bessel: by(toBessel),
      infinite: {
        tadpole: infiniteOneLoop(sources, integrands.tadpole),
        bubble: infiniteOneLoop(sources, integrands.bubble),
        ...infiniteSunset(sources),
      },
    },
    formulas: Object.fromEntries(
      readFormulas(sources.spec).map((formula) => [
        formula.name,
        memoise(() => lowerFormula(formula, offer)),
      ]),
    ),
  };
}

function describe(sources: Sources, integral: IntegralName): Integral {
  const [rest, general] = (["rest", "general"] as const).map((frame) =>
    projections(integral, sources.numerators[integral], frame),
  );
  const names = listed(general).map(({ name }) => name);
  const stray = sources.spec.section("infinite-sunset-integrand").find(({ key }) => !names.includes(key));
  if (integral === "sunset" && stray) fail(stray, "the sunset has no such component");
  return {
    poles: sources.poles(integral).map((poles) => poles.join()),
    components: { rest: listed(rest), general: listed(general) },
    infinite: integral === "sunset" ? infiniteComponents(sources) : names,
    fromRest: fromRest(general),
  };
}

export function mapValues<Key extends string, From, To>(
  record: Readonly<Record<Key, From>>,
  change: (value: From, key: Key) => To,
): Record<Key, To> {
  const entries = Object.entries<From>(record).map(([key, value]) => [key, change(value, key as Key)]);
  return Object.fromEntries(entries) as Record<Key, To>;
}
