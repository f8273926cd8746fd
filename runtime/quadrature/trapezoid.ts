// The trapezoid rule on up to three axes, leaving out negligible nodes.
import { ABSOLUTE, BOUNDS, heap, PLANE_TALLY, RIM, ROW_TALLY, SCRATCH, SLOPES, SLOTS } from "../rows/heap.js";
import { accumulate } from "../rows/loops.js";
import type { Tally } from "./tally.js";

/**
 * A product grid; unused axes have one node. A row is the nodes k = parity + 2n of the last axis.
 * In three dimensions only the rows with even i + j + k are used: the errors that this adds are of
 * third order in those of one axis. No subgrid shows them, so resolution.ts keeps them below the tolerance.
 */
export interface Grid {
  readonly lengths: readonly [number, number, number];
  /** How many numbers a node has, rounded up to an even number. */
  readonly width: number;
  /** Fills the heap's exponents and bounds for a row, and returns the largest bound. */
  select(i: number, j: number, parity: number): number;
  /** Computes the selected row from `first` to `last`, and returns its address. */
  evaluate(first: number, last: number, floor: number, tally: Tally): number;
  /** Whether a node's numbers are not the components, but columns that those are linear in. */
  readonly combines?: boolean;
  /** Turns columns, summed along the last axis, into components, and clears them. `depth` is how far that row reached. */
  combine?(from: number, to: number, depth: number, sizes?: Float64Array): void;
}

/** Nodes within this many e-folds of being left out make the rim. Where rows are combined, part of it can cancel. */
const RIM_DEPTH = 2;
const COMBINED_RIM_DEPTH = 4;

export interface Peak {
  bound: number;
  i: number;
  j: number;
  k: number;
}

/** The largest bound on the subgrid of even nodes. Missing the true peak only keeps more nodes. */
export function peakOf(grid: Grid): Peak {
  const { lengths } = grid;
  const peak = { bound: -Infinity, i: 0, j: 0, k: 0 };
  for (let i = 0; i < lengths[0]; i += 2) {
    for (let j = 0; j < lengths[1]; j += 2) {
      const bound = grid.select(i, j, 0);
      if (!(bound > peak.bound)) continue;
      peak.bound = bound;
      peak.i = i;
      peak.j = j;
      for (peak.k = 0; heap[BOUNDS + (peak.k >> 1)] !== bound;) peak.k += 2;
    }
  }
  return peak;
}

/** About how many of the nodes in use lie above the floor. */
export function countAbove(grid: Grid, floor: number): number {
  const [planes, rows, length] = grid.lengths;
  let count = 0;
  for (let i = 0; i < planes; i += 2) {
    for (let j = 0; j < rows; j += 2) {
      grid.select(i, j, 0);
      for (let n = 0; 2 * n < length; n++) if (heap[BOUNDS + n] > floor) count++;
    }
  }
  return count * Math.min(2, rows) * Math.min(2, length);
}

export function sumGrid(grid: Grid, peak: Peak, floor: number, tally: Tally): void {
  const { lengths, width, combines } = grid;
  const planes = lengths[0],
    rows = lengths[1],
    length = lengths[2];
  const target = combines ? ROW_TALLY : PLANE_TALLY;
  const all = heap,
    bounds = BOUNDS;
  tally.clear();
  if (combines) all.fill(0, target, target + SLOTS * width);
  for (let i = 0; i < planes; i++) {
    for (let j = 0; j < rows; j++) {
      const slopeJ = (j & 1 ? -1 : 1) * (j - peak.j);
      const onEdge =
        (planes > 1 && (i === 0 || i === planes - 1)) || (rows > 1 && (j === 0 || j === rows - 1));
      let highest = floor;
      for (
        let parity = planes > 1 ? (i + j) & 1 : 0;
        parity < 2 && parity < length;
        parity += planes > 1 ? 2 : 1
      ) {
        const bound = grid.select(i, j, parity);
        if (!(bound > floor)) continue;
        if (bound > highest) highest = bound;
        const end = (length - 1 - parity) >> 1;
        let first = 0,
          last = end;
        while (!(all[bounds + first] > floor)) first++;
        while (!(all[bounds + last] > floor)) last--;
        const data = grid.evaluate(first, last, floor, tally);
        tally.nodes += last - first + 1;
        if (length > 1 && parity === 0) all[bounds] = -Infinity;
        if (length > 1 && parity + 2 * end === length - 1) all[bounds + end] = -Infinity;
        const sign = 1 - 2 * parity;
        const inside = onEdge ? Infinity : floor + (combines ? COMBINED_RIM_DEPTH : RIM_DEPTH);
        accumulate(
          data,
          width,
          first,
          last,
          target,
          2 * (j & 1) + parity,
          inside,
          sign * slopeJ,
          slopeJ,
          sign * (parity - peak.k),
          2 * sign,
        );
      }
      if (combines && highest > floor) combineRow(grid, j, slopeJ, highest - floor, tally);
    }
    // Summing plane by plane keeps small terms from being rounded away.
    tally.takePlane(planes > 1 ? 2 : 1, i - peak.i);
  }
}

/** Columns are positive, so that their rim, too, is a plain sum that can be combined. */
function combineRow(grid: Grid, j: number, slopeJ: number, depth: number, tally: Tally): void {
  const { sums, count, width } = tally;
  const all = heap,
    columns = ROW_TALLY,
    subgrid = 2 * (j & 1);
  const evens = SCRATCH,
    odds = evens + count,
    slope = odds + count,
    rim = slope + count;
  grid.combine?.(columns + subgrid * grid.width, evens, depth, tally.uncancelled);
  grid.combine?.(columns + (subgrid + 1) * grid.width, odds, depth);
  grid.combine?.(columns + (SLOPES + 2) * grid.width, slope, depth);
  grid.combine?.(columns + RIM * grid.width, rim, depth);
  const slopes = SLOPES * width,
    absolutes = ABSOLUTE * width,
    rims = RIM * width;
  for (let c = 0; c < count; c++) {
    const even = all[evens + c],
      odd = all[odds + c];
    sums[subgrid * width + c] += even;
    sums[(subgrid + 1) * width + c] += odd;
    sums[slopes + c] += slopeJ * (even - odd);
    sums[slopes + width + c] += slopeJ * (even + odd);
    sums[slopes + 2 * width + c] += all[slope + c];
    sums[absolutes + c] += Math.abs(even + odd);
    sums[rims + c] += Math.abs(all[rim + c]);
  }
}
