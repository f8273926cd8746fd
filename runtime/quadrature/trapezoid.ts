// The trapezoid rule on up to three axes, leaving out negligible nodes.
import { heap } from "../rows/heap.js";
import { BOUNDS, PEAK } from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import type { Table } from "./table.js";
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
  /** Set where a node's numbers are not the components, but columns that those are linear in. */
  readonly columns?: { readonly count: number; combine(rows: number): void };
  /** Set where the terms may fall much more slowly than their bounds. */
  readonly deepRim?: boolean;
  /** Set where the nodes are tabulated. */
  readonly table?: Table;
  /** Fills the heap's exponents and bounds for a row, and returns the largest bound. */
  select(i: number, j: number, parity: number): number;
  /** Computes the selected row from `first` to `last`, and returns its address. */
  evaluate(first: number, last: number, floor: number, tally: Tally): number;
}

/** Nodes within this many e-folds of being left out make the rim. */
const RIM = 2;
const DEEP_RIM = 4;

/** Enough for a forecast, and quickly done. */
const SAMPLED_NODES = 1e5;

function useGrid({ lengths, width, columns }: Grid, p2: number): void {
  loops.setGrid(lengths[0], lengths[1], lengths[2], width, columns?.count ?? 0, p2);
}

/**
 * Makes this the grid that the loops work on, and returns its largest bound. Without a table, only the even
 * nodes are searched: missing the true peak only keeps more nodes.
 */
export function findPeak(grid: Grid, p2: number): number {
  const { lengths, table } = grid;
  useGrid(grid, p2);
  table?.select();
  if (table) return loops.findTablePeak();
  let peak = -Infinity;
  for (let i = 0; i < lengths[0]; i += 2) {
    for (let j = 0; j < lengths[1]; j += 2) {
      const bound = grid.select(i, j, 0);
      if (!(bound > peak)) continue;
      peak = bound;
      let k = 0;
      while (heap[BOUNDS + (k >> 1)] !== bound) k += 2;
      heap.set([i, j, k], PEAK);
    }
  }
  return peak;
}

export const usableNodes = ({ lengths }: Grid) =>
  (lengths[0] * lengths[1] * lengths[2]) / (lengths[0] > 1 ? 2 : 1);

/** About how many of the nodes in use lie within `depth` of the peak, from a sample of the rows. */
export function countNodes(grid: Grid, p2: number, depth: number): number {
  const [planes, rows, length] = grid.lengths;
  const stride = Math.max(2, Math.ceil(((planes * rows * length) / SAMPLED_NODES) ** (planes > 1 ? 0.5 : 1)));
  useGrid(grid, p2);
  const bounds: number[] = [];
  let peak = -Infinity;
  for (let i = 0; i < planes; i += stride) {
    for (let j = 0; j < rows; j += stride) {
      peak = Math.max(peak, grid.select(i, j, (i + j) & 1));
      for (let n = 0; 2 * n + ((i + j) & 1) < length; n++) bounds.push(heap[BOUNDS + n]);
    }
  }
  const share = bounds.filter((bound) => bound > peak - depth).length / bounds.length;
  return share * usableNodes(grid);
}

export function sumGrid(grid: Grid, floor: number, tally: Tally): void {
  const { table } = grid;
  tally.clear();
  loops.beginSum(floor, grid.deepRim ? DEEP_RIM : RIM);
  if (table) {
    loops.findRanges();
    if ((tally.nodes = loops.addTable()) < 0) {
      table.complete();
      return sumGrid(grid, floor, tally);
    }
  } else sumRows(grid, floor, tally);
  grid.columns?.combine(grid.lengths[1]);
}

function sumRows(grid: Grid, floor: number, tally: Tally): void {
  const [planes, rows, length] = grid.lengths;
  const stride = planes > 1 ? 2 : 1;
  for (let i = 0; i < planes; i++) {
    for (let j = 0; j < rows; j++) {
      for (let parity = planes > 1 ? (i + j) & 1 : 0; parity < 2 && parity < length; parity += stride) {
        const peak = grid.select(i, j, parity);
        if (!(peak > floor)) continue;
        let first = 0,
          last = (length - 1 - parity) >> 1;
        while (!(heap[BOUNDS + first] > floor)) first++;
        while (!(heap[BOUNDS + last] > floor)) last--;
        loops.addRow(i, j, parity, first, last, grid.evaluate(first, last, floor, tally), peak);
        tally.nodes += last - first + 1;
      }
    }
    loops.closePlane(i);
  }
}
