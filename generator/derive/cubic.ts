// The average of a product of windings over the rotations and reflections of the cube.
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { dotName, indexed, type Slot } from "../algebra/tensor.js";

const DIMENSIONS = 3;

/**
 * Reflections leave only the components in which each direction occurs an even number of times, and rotations make
 * all directions alike. So two windings average to a multiple of t, which their trace fixes.
 */
export function cubicAverage(slots: readonly Slot[]): Polynomial {
  if (slots.length === 0) return Polynomial.one;
  if (slots.length % 2 === 1) return Polynomial.zero;
  if (slots.length > 2) throw new FormulaError("t does not span the average of four windings over the cube");
  const [a, b] = slots;
  const trace = Polynomial.symbol(dotName(a.vector, b.vector));
  return trace.times(indexed("t", a.index, b.index)).scale(1, DIMENSIONS);
}
