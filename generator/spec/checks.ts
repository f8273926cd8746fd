// What can be seen to be wrong with a formula without deriving it.
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { degreeIn, freeIndices, isVector, isWinding } from "../algebra/tensor.js";
import { massDimension } from "../algebra/variables.js";

/** Returns the formula if every term has the indices of `numerator`, its dimension plus `extra`, and a real sum. */
export function checked(value: Polynomial, numerator = Polynomial.one, extra = 0): Polynomial {
  const indices = freeIndices(numerator.terms[0].powers).join(",");
  const dimension = massDimension(numerator.terms[0].powers) + extra;
  for (const term of value.terms) {
    const shown = `the term ${print(Polynomial.of([term]))}`;
    const bare = Object.keys(term.powers).find(isVector);
    if (bare) throw new FormulaError(`wrong index structure: the vector ${bare} in ${shown} has no index`);
    const found = freeIndices(term.powers).join(",");
    if (found !== indices) {
      throw new FormulaError(
        `wrong index structure: ${shown} has the indices [${found}], expected [${indices}]`,
      );
    }
    if (massDimension(term.powers) !== dimension) {
      throw new FormulaError(
        `wrong mass dimension: ${shown} has ${massDimension(term.powers)}, expected ${dimension}`,
      );
    }
    if (degreeIn(term.powers, isWinding) % 2 !== (term.powers.i ?? 0)) {
      throw new FormulaError(`${shown} is not real once summed: a factor i goes with an odd number of l`);
    }
  }
  return value;
}
