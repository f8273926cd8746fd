// Everything that the tables of the spec state, derived from the definitions alone.
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { replaceVectors } from "../algebra/tensor.js";
import { BUBBLE_TO_PAPER, logarithm } from "../algebra/variables.js";
import { memoise } from "../memoise.js";
import { LINES, threeLines, twistedWinding, twoLines, winding } from "./definitions.js";
import { deriveOneWound } from "./one-wound.js";

const bubble = memoise(() => twoLines(Polynomial.symbol("m2sq")));
const twoWound = memoise(threeLines);
const oneWound = memoise(deriveOneWound);

export const derivation = {
  gaussians: memoise(() => {
    const [measure, exponent, determinant] = [bubble().measure, bubble().exponent, bubble().determinant].map(
      (value) => value.substitute(BUBBLE_TO_PAPER),
    );
    // (4π det)^(−d/2) μ^(2ε) = (4π det)^(−2) (1 + ε log(4π det μ²) + …)
    const epsilon = logarithm(determinant.times(Polynomial.monomial({ pi: 1, muSq: 1 })).scale(4));
    return { "one-loop": { measure, exponent, epsilon }, rH: oneWound(), rs: twoWound() };
  }),

  /**
   * What a part of the sunset is the sum of. The phase l_r·r + l_s·s holds the momentum of one line alone, which
   * makes that line's sector, or of more. A line's sector has the finite parts that `oneWound` finds.
   */
  split: (part: string) => {
    const names = part === "r" ? ["rG", "rH"] : [...LINES.map((_, line) => "rst"[line]), "rs"];
    return Polynomial.sum(names.map((name) => Polynomial.symbol(name)));
  },

  /** What a twist adds to the coefficient of i l in the exponent. */
  twistPhase: (twist: Polynomial) =>
    twistedWinding("r", twist)
      .minus(winding("r"))
      .over(Polynomial.monomial({ i: 1, lr: 1 })),

  /** ⌈X⌉ */
  oneLoop: (numerator: Polynomial) => bubble().average(numerator).substitute(BUBBLE_TO_PAPER),

  /** ⟦X⟧_rs */
  twoWound: (numerator: Polynomial) => twoWound().average(numerator),

  /** The A, G and H parts of sector r, for the powers (n2, n3). */
  oneWound: memoise(
    (numerator: Polynomial, poles: readonly number[]) => oneWound().parts(numerator, poles),
    (numerator, poles) => `${print(numerator)} ${poles.join()}`,
  ),

  /** A numerator averaged over s at a fixed Feynman parameter xi. */
  averageOverS: (numerator: Polynomial) => oneWound().averageOverS(numerator),

  /** A numerator of ⟨⟨…⟩⟩(a,b,c), in the momenta of the order (1,2,3). Lines count from 0. */
  inStandardOrder: (numerator: Polynomial, order: readonly number[]) =>
    replaceVectors(numerator, { r: LINES[order[0]], s: LINES[order[1]] }),

  /** A numerator of ⟨⟨…⟩⟩(1,2,3), in the momenta of the order (a,b,c). */
  inOrder: (numerator: Polynomial, order: readonly number[]) =>
    replaceVectors(numerator, { r: LINES[order.indexOf(0)], s: LINES[order.indexOf(1)] }),
};
