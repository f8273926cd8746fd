// What the theta and the Bessel lowering share: the windings l in the exponent and in the numerator.
import { FormulaError, Polynomial, type Powers, withinDoubles } from "../algebra/polynomial.js";
import { excerpt } from "../algebra/print.js";
import { anatomy, degreeIn, factorsOf, indexed, involves, isWinding } from "../algebra/tensor.js";
import { COMPOSITES } from "../algebra/variables.js";
import { derivation } from "../derive/derivation.js";
import type { Formula } from "../sources.js";
import { using } from "../sources.js";
import type { Lowered, LoweredFamily, Operand } from "./routine.js";

/** A sunset of rank 4 has six powers of l. The work for a lattice sum triples with each factor. */
const MAX_DEGREE = 8;

const isLattice = involves(isWinding);

/** Splits an exponent into the fields that the lattice sums read, and the part without l. */
export function splitExponent(
  exponent: Polynomial,
  windings: number,
): [Record<string, Polynomial>, Polynomial] {
  const of = (name: string) => exponent.coefficientOf(name);
  const phase = (name: string) => of(name).over(Polynomial.symbol("i"));
  const formN = of("lr.ls").scale(1, 2);
  const one = { formR: of("lr.lr").plus(formN).scale(-1), phaseR: phase("lr.p") };
  const fields =
    windings === 1 ? one : { ...one, formS: of("ls.ls").plus(formN).scale(-1), formN, phaseS: phase("ls.p") };
  const odd = exponent.filter((powers) => factorsOf(pick(powers, isLattice)).length > 1);
  if (!odd.isZero) throw new FormulaError(`the exponent must be quadratic in l, but has ${excerpt(odd, 2)}`);
  for (const value of Object.values(fields)) requireMassless(value);
  return [fields, exponent.filter((powers) => !Object.keys(powers).some(isLattice))];
}

/** The coefficients of i l_r[j] and i l_s[j] in the exponent, with the twists of lines 1 and 2. */
export function anglesOf(windings: number): LoweredFamily["exponent"] {
  const angle = (loop: "R" | "S") =>
    Polynomial.symbol(`phase${loop}`)
      .times(indexed("p", "j"))
      .plus(derivation.twistPhase(indexed(`twist${loop}`, "j")));
  return { angleR: angle("R"), ...(windings === 2 && { angleS: angle("S") }) };
}

const pick = (powers: Powers, chosen: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(powers).filter(([name]) => chosen(name)));

const isMassless = (value: Polynomial) =>
  !value.symbols.some((name) => /^(log_)?(m\dsq|muSq|Z)$/.test(name) || anatomy(name).heads.includes("p"));

/** The runtime tabulates these fields once for all masses and momenta. */
export function requireMassless(value: Polynomial): Polynomial {
  if (isMassless(value)) return value;
  throw new FormulaError(`${excerpt(value, 2)} may depend on the Schwinger parameters only`);
}

/** The O(ε) factor as a constant and the coefficient of log λ. */
export function epsilonFields(epsilon: Formula | undefined): Record<string, Polynomial> {
  if (!epsilon) return {};
  return using(epsilon, (value) => {
    const [constant, slope] = [0, 1].map((power) => value.coefficientOf("log_lambda", power));
    const rest = value.minus(slope.times(Polynomial.symbol("log_lambda"))).minus(constant);
    if (
      !rest.isZero ||
      !slope.constant ||
      !constant.symbols.every((name) => /^log_(\d+|pi|muSq)$/.test(name))
    ) {
      throw new FormulaError("expected a constant plus a multiple of log(lambda*muSq)");
    }
    return { epsilon: constant, epsilonSlope: slope };
  });
}

export const composites = (...names: string[]): LoweredFamily["prepare"] =>
  Object.fromEntries(names.map((name) => [name, COMPOSITES[name]]));

/**
 * Replaces the powers of l in each term by a lattice sum. With `withBessel`, the power of λ goes too,
 * and the sum includes the 𝒦 of that order.
 */
export function toMoments(integrand: Polynomial, windings: number, withBessel = false): Lowered {
  const operands: Record<string, Operand> = {};
  const chosen = (name: string) => isLattice(name) || name === "i" || (withBessel && name === "lambda");
  const body = withinDoubles(integrand).mapMonomials(chosen, (monomial) => {
    if (degreeIn(monomial, isWinding) > MAX_DEGREE)
      throw new FormulaError(`a term may have ${MAX_DEGREE} powers of the windings`);
    const factors = factorsOf(pick(monomial, isLattice)).map((name) => factorOf(name, windings));
    factors.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    const summand = Polynomial.monomial(
      Object.fromEntries(Object.entries({ ...monomial, lambda: 0 }).map(([name, n]) => [readable(name), n])),
    );
    const order = withBessel ? (monomial.lambda ?? 0) : undefined;
    const head = order === undefined ? "S" : `K${order < 0 ? "m" : "p"}${Math.abs(order)}`;
    const name = [head, ...factors.map((factor) => factor.name + factor.indices.join(""))].join("_");
    operands[name] = {
      kind: "moment",
      summand,
      name: factors.map((factor) => factor.name).join(" "),
      order,
      directions: factors.flatMap((factor) => factor.indices),
    };
    return Polynomial.symbol(name);
  });
  return { body, operands };
}

/** Σ_j a_j b_j c_j d_j is shown as cubic(a, b, c, d). */
function readable(symbol: string): string {
  const { heads } = anatomy(symbol);
  return heads.length > 2 ? `cubic(${heads.join(", ")})` : symbol;
}

/** A factor's name in runtime/moments.ts. */
function factorOf(symbol: string, windings: number): { name: string; indices: string[] } {
  const { heads, indices } = anatomy(symbol);
  const powers = [...new Set(heads)].map((head) => {
    const power = heads.filter((other) => other === head).length;
    return power > 1 ? head + power : head;
  });
  return { name: windings === 1 ? powers.join("").replace("lr", "l") : powers.join(""), indices };
}
