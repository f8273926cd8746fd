// Completes the totals of a grid with what every rule shares: the scale of each tensor, and the error from rounding.
import { SMALLEST_EXPONENT, UNDERFLOW } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import type { Estimate } from "../quadrature/rule.js";
import type { Totals } from "../simd/tally.js";

/** `uncancelled` has the components' sizes without phases, where the totals do not know them. */
export function estimateOf(
  piece: Piece,
  totals: Totals,
  uncancelled: number[] | undefined,
  work: number,
): Estimate {
  const { tensors, isFed, count } = piece.integrand;
  const { values, sizes, terms, step, inner, range } = totals;
  // The components of one tensor are judged against the largest of them, as some vanish by symmetry.
  for (let c = 0; c < count; c++) {
    const first = tensors[c];
    sizes[first] = Math.max(sizes[first], sizes[c]);
    terms[first] = Math.max(terms[first], terms[c], uncancelled?.[c] ?? 0);
  }
  const relative = roundingOf(piece, work);
  const rounding: number[] = [];
  for (let c = 0; c < count; c++) {
    sizes[c] = sizes[tensors[c]];
    terms[c] = terms[tensors[c]];
    rounding.push(relative * terms[c] + (isFed[c] ? UNDERFLOW : 0));
  }
  return { values, sizes, terms, step, inner, range, rounding };
}

/** The roundings within one node: a few dozen operations, or at L = ∞ logarithms that cancel along the corners. */
const IN_NODE = { finite: 32, infinite: 250 };
/** The terms of the exponent are this large even in a small box. */
const LEAST_EXPONENT = 8;

/** In nanoseconds. Only the order of magnitude matters. */
const WORK_OF_A_ROW = 1e4;

/** The relative error from rounding. */
function roundingOf({ integrand, action, gap }: Piece, work: number): number {
  const isInfinite = integrand.description.method === "infinite";
  // The last digit of a squared mass moves the exponent by its own size, and by more where p² cancels it.
  const exponent = (2 * (LEAST_EXPONENT + (isInfinite ? 0 : Math.min(action, SMALLEST_EXPONENT)))) / gap;
  // The errors of adding up the rows walk at random.
  const additions = Math.sqrt(work / WORK_OF_A_ROW);
  return Number.EPSILON * (IN_NODE[isInfinite ? "infinite" : "finite"] + exponent + additions);
}
