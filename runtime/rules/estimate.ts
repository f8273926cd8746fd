// Completes the totals of a grid with what every rule shares: the scale of each tensor, and the error from rounding.
import type { Point } from "../api/point.js";
import { SMALLEST_EXPONENT, sumOf, UNDERFLOW } from "../numbers.js";
import { blockOf, blockOfLine } from "../plan/blocks.js";
import type { Piece } from "../plan/piece.js";
import type { Estimate } from "../quadrature/rule.js";
import type { Totals } from "../simd/tally.js";

/** `uncancelled` has the components' sizes without phases, where the totals do not know them. */
export function estimateOf(piece: Piece, totals: Totals, uncancelled: number[] | undefined): Estimate {
  const { tensors, isFed, count, width } = piece.integrand;
  const { values, sizes, terms, step, inner, range } = totals;
  const relative = roundingOf(piece);
  const rounding: number[] = [];
  for (let start = 0; start < width; start += count) {
    // The components of one tensor are judged against the largest of them, as some vanish by symmetry.
    for (let c = 0, at = start; c < count; c++, at++) {
      const first = start + tensors[c];
      sizes[first] = Math.max(sizes[first], sizes[at]);
      terms[first] = Math.max(terms[first], terms[at], uncancelled?.[at] ?? 0);
    }
    for (let c = 0, at = start; c < count; c++, at++) {
      sizes[at] = sizes[start + tensors[c]];
      terms[at] = terms[start + tensors[c]];
      rounding.push(relative * terms[at] + (isFed[c] ? UNDERFLOW : 0));
    }
  }
  for (let block = 1; block * count < width; block++) {
    const unit = unitOf(piece.point, block);
    for (let c = 0, at = block * count; c < count; c++, at++) {
      sizes[at] = GRADIENT_SLACK * Math.max(sizes[at], sizes[c] / unit);
      terms[at] = GRADIENT_SLACK * Math.max(terms[at], terms[c] / unit);
    }
  }
  return { values, sizes, terms, step, inner, range, rounding };
}

/** A derivative is no more accurate than its value on the same nodes. It may miss the tolerance by this factor. */
const GRADIENT_SLACK = 30;

/** The usual size of a block's variable. A derivative that is small against the value over this needs no digits of its own. */
function unitOf({ masses }: Point, block: number): number {
  return block === blockOf("log_muSq") ? 1 : (masses[block - blockOfLine(0)] ?? sumOf(masses)) ** 2;
}

/** The roundings within one node: a few dozen operations, or at L = ∞ logarithms that cancel along the corners. */
const IN_NODE = { finite: 32, infinite: 250 };
/** The terms of the exponent are this large even in a small box. */
const LEAST_EXPONENT = 8;

/** The relative error from rounding. */
function roundingOf({ integrand, action, gap }: Piece): number {
  const isInfinite = integrand.description.method === "infinite";
  // The last digit of a squared mass moves the exponent by its own size, and by more where p² cancels it.
  const exponent = (2 * (LEAST_EXPONENT + (isInfinite ? 0 : Math.min(action, SMALLEST_EXPONENT)))) / gap;
  return Number.EPSILON * (IN_NODE[isInfinite ? "infinite" : "finite"] + exponent);
}
