// The two inner loops of the trapezoid rule. Addresses are indices into the heap.
import { ABSOLUTE, BOUNDS, EXPONENTS, heap, RIM, SLOPES } from "./heap.js";

/** Fills the exponents and the bounds of an even number of nodes, and returns the largest bound. */
export function weigh(
  flow: number,
  envelope: number,
  line: number,
  count: number,
  outer: number,
  p2: number,
): number {
  let peak = -Infinity;
  for (let n = 0; n < count; n++) {
    const exponent = (heap[EXPONENTS + n] = outer + heap[line + n] - p2 * heap[flow + n]);
    const bound = (heap[BOUNDS + n] = exponent + heap[envelope + n]);
    if (bound > peak) peak = bound;
  }
  return peak;
}

/**
 * Adds the nodes from `first` to `last`, each with an even `width` of numbers, to a tally. A node whose bound
 * is below `inside` is on the rim. The slopes take the factors slopeJK, slopeJ and slopeK + n × slopeStep.
 * This overwrites the exponents and the bounds.
 */
export function accumulate(
  data: number,
  width: number,
  first: number,
  last: number,
  tally: number,
  subgrid: number,
  inside: number,
  slopeJK: number,
  slopeJ: number,
  slopeK: number,
  slopeStep: number,
): void {
  for (let n = first; n <= last; n++) heap[EXPONENTS + n] = Math.exp(heap[EXPONENTS + n]);
  for (let c = 0; c < width; c++) {
    let sum = 0,
      moment = 0,
      absolute = 0,
      rim = 0;
    for (let n = first; n <= last; n++) {
      const term = heap[EXPONENTS + n] * heap[data + n * width + c];
      sum += term;
      moment += n * term;
      absolute += Math.abs(term);
      if (heap[BOUNDS + n] < inside) rim += Math.abs(term);
    }
    const at = tally + c;
    heap[at + subgrid * width] += sum;
    heap[at + SLOPES * width] += slopeJK * sum;
    heap[at + (SLOPES + 1) * width] += slopeJ * sum;
    heap[at + (SLOPES + 2) * width] += slopeK * sum + slopeStep * moment;
    heap[at + ABSOLUTE * width] += absolute;
    heap[at + RIM * width] += rim;
  }
}
