// The average of a product of windings over the rotations and reflections of the cube.
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { dotName, indexed, type Slot } from "../algebra/tensor.js";

const DIMENSIONS = 3;

const traceOf = (...slots: Slot[]) => Polynomial.symbol(dotName(...slots.map(({ vector }) => vector)));
const t = (...slots: Slot[]) => indexed("t", ...slots.map(({ index }) => index));

/**
 * Reflections leave only the components in which each direction occurs an even number of times, and rotations make
 * all directions alike. So two windings average to a multiple of t, which their trace fixes. Four windings have two
 * pairs of directions, or one direction four times. The latter needs t with four indices, which only the cube has.
 */
export function cubicAverage(slots: readonly Slot[]): Polynomial {
  if (slots.length === 0) return Polynomial.one;
  if (slots.length % 2 === 1) return Polynomial.zero;
  if (slots.length === 2)
    return traceOf(...slots)
      .times(t(...slots))
      .scale(1, DIMENSIONS);
  if (slots.length > 4) throw new FormulaError("t does not span the average of six windings over the cube");
  const [first, ...others] = slots;
  const allAlike = traceOf(...slots);
  const inPairs = others.map((partner, k) => {
    const rest = others.toSpliced(k, 1);
    // Both factors leave out the terms in which the two pairs have the same direction.
    return traceOf(first, partner)
      .times(traceOf(...rest))
      .minus(allAlike)
      .times(
        t(first, partner)
          .times(t(...rest))
          .minus(t(...slots)),
      )
      .scale(1, DIMENSIONS * (DIMENSIONS - 1));
  });
  return Polynomial.sum([allAlike.times(t(...slots)).scale(1, DIMENSIONS), ...inPairs]);
}
