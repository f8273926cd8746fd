// The trapezoid rule over an outer grid of up to two dimensions: its sums, and the errors that they show.
import { SAFETY, SLOPE_WEIGHT, stepError } from "../quadrature/step-error.js";
import { SIZE, SLOTS, SUBGRIDS, TALLY } from "./layout.js";
import type { Memory, Sums } from "./memory.js";
import { slotsOf } from "./plain.js";
import { padded } from "./table.js";

/** For each component. */
export interface Totals {
  readonly values: number[];
  /** The integrals of the absolute values. */
  readonly sizes: number[];
  /** The errors from the step of the outer grid, from the integrals at its nodes, and from what was left out. */
  readonly step: number[];
  readonly inner: number[];
  readonly range: number[];
  /** The size of the terms before they cancel within a node. It is `sizes` at least. */
  readonly terms: number[];
}

/** In two dimensions a grid has the nodes with even i + j, like the black squares of a chessboard. */
function subgridOf(dimensions: number, i: number, j: number): number {
  return dimensions < 2 ? i & 1 : (((i + j) >> 1) & 1) + ((i - j) & 2);
}

/**
 * Errors need not be measured at every node: every fourth is a sample.
 * Returns how many nodes (i, j) stands for, or 0 if it is no sample.
 */
export function sampleWeight(dimensions: number, i: number, j: number): number {
  if (dimensions === 0) return 1;
  return (dimensions === 2 ? subgridOf(2, i, j) : i & 3) === 0 ? 4 : 0;
}

/** The ways to give the four subgrids alternating signs. One dimension has only the first. */
const SIGNS = [
  [1, -1, 1, -1],
  [1, 1, -1, -1],
  [1, -1, -1, 1],
];

/** A memory holds one tally at a time. */
export class Tally {
  private readonly width: number;
  private readonly inner: number[] = [];
  private readonly range: number[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly count: number,
    private readonly dimensions: number,
  ) {
    this.width = padded(count);
    memory.heap.fill(0, TALLY, TALLY + this.width * SLOTS);
    for (let c = 0; c < count; c++) this.inner[c] = this.range[c] = 0;
  }

  /** What the methods below read: the sums of the last row, unless the caller writes others. */
  get sums(): Sums {
    return this.memory.sums;
  }

  /** Adds the values and sizes of node (i, j). */
  add(i: number, j: number): void {
    // A line has no j, and keeps the sums with i² in its place.
    this.memory.loops.addNode(
      this.width,
      subgridOf(this.dimensions, i, j),
      i,
      this.dimensions === 2 ? j : i * i,
    );
  }

  /** Adds a row's errors, `times` over. Beyond its ends lies `tail` times as much as at them. */
  addRowErrors(times: number, tail: number): void {
    const { stepErrors, ends } = this.memory.sums;
    for (let c = 0; c < this.count; c++) {
      this.inner[c] += times * stepErrors[c];
      // Without a tail the ends are not set, and may hold the NaN of a call that failed.
      if (tail > 0) this.range[c] += times * tail * ends[c];
    }
  }

  /** Counts a node's size as left out, this many times. */
  omit(times: number): void {
    if (times > 0) for (let c = 0; c < this.count; c++) this.range[c] += times * this.memory.sums.sizes[c];
  }

  totals(damping: number, terms: ArrayLike<number> = []): Totals {
    const { heap } = this.memory;
    const totals: Totals = {
      values: [],
      sizes: [],
      step: [],
      terms: [],
      inner: this.inner,
      range: this.range,
    };
    for (let c = 0; c < this.count; c++) {
      const slots = slotsOf(c);
      const size = heap[slots + 2 * SIZE];
      const subgrids = slots + 2 * SUBGRIDS;
      totals.values.push(heap[subgrids] + heap[subgrids + 6] + heap[subgrids + 12] + heap[subgrids + 18]);
      totals.sizes.push(size);
      totals.terms.push(c < terms.length ? Math.max(size, terms[c]) : size);
      totals.step.push(size > 0 ? SAFETY * size * stepError(this.ripple(slots, size), damping) : 0);
    }
    return totals;
  }

  /** The alternating sums and their slopes about the centre of the integrand, relative to its size. */
  private ripple(slots: number, size: number): number {
    const { heap } = this.memory;
    const centreI = heap[slots + 2 * SIZE + 2] / size,
      centreJ = heap[slots + 2 * SIZE + 4] / size;
    let squares = 0;
    for (let way = 0; way < (1 << this.dimensions) - 1; way++) {
      let alternating = 0,
        timesI = 0,
        timesJ = 0;
      for (let subgrid = 0, at = slots + 2 * SUBGRIDS; subgrid < 4; subgrid++, at += 6) {
        const sign = SIGNS[way][subgrid];
        alternating += sign * heap[at];
        timesI += sign * heap[at + 2];
        timesJ += sign * heap[at + 4];
      }
      const first = SLOPE_WEIGHT * (timesI - centreI * alternating);
      // On a line, the ripples of two peaks can cancel along with their slope. The slope of the slope still shows them.
      const second =
        this.dimensions === 2
          ? SLOPE_WEIGHT * (timesJ - centreJ * alternating)
          : SLOPE_WEIGHT ** 2 * (timesJ - 2 * centreI * timesI + centreI ** 2 * alternating);
      squares += (alternating / size) ** 2 + (first / size) ** 2 + (second / size) ** 2;
    }
    return Math.sqrt(squares);
  }
}
