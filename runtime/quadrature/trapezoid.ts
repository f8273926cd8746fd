// The trapezoid rule on up to three axes, leaving out negligible nodes, with what it takes to judge the sum.

/** A product grid, visited one row of its last axis at a time. Unused axes have one node. */
export interface Grid {
  readonly lengths: readonly [number, number, number];
  /** The logarithm of a rough size of each node of the selected row. */
  readonly bounds: Float64Array;
  /** The logarithm of each node's weight. */
  readonly exponents: Float64Array;
  /** Selects a row and fills its bounds and exponents. */
  select(i: number, j: number): void;
  /** The components of the selected row, node after node, valid from `first` to `last`. */
  evaluate(first: number, last: number, floor: number, tally: Tally): Float64Array;
}

/** Nodes within this many e-folds of being left out make the rim. */
const RIM = 2;

export class Tally {
  /** The sum over each of the eight subgrids of twice the step, by subgrid and then component. */
  readonly subgrids: Float64Array;
  /** The sum of absolute values. */
  readonly absolute: Float64Array;
  /** The same over the rim, which outweighs all that was left out. */
  readonly rim: Float64Array;
  /** From the grid: the size of the terms before they cancel within a node, and what its sums left out. */
  readonly uncancelled: Float64Array;
  readonly omitted: Float64Array;
  /** One plane's share of the subgrids. Summing in two stages keeps small terms from being rounded away. */
  readonly plane: Float64Array;
  nodes = 0;
  private readonly all: Float64Array;

  constructor(readonly count: number) {
    this.all = new Float64Array(16 * count);
    const take = (from: number, to: number) => this.all.subarray(from * count, to * count);
    [this.subgrids, this.plane] = [take(0, 8), take(8, 12)];
    [this.absolute, this.rim, this.uncancelled, this.omitted] = [12, 13, 14, 15].map((at) => take(at, at + 1));
  }

  clear(): void {
    this.all.fill(0);
    this.nodes = 0;
  }
}

/** The largest bound on every other row. Missing the true peak only keeps more nodes. */
export function peakOf(grid: Grid): number {
  const [planes, rows, length] = grid.lengths;
  const { bounds } = grid;
  let peak = -Infinity;
  for (let i = 0; i < planes; i += 2) {
    for (let j = 0; j < rows; j += 2) {
      grid.select(i, j);
      for (let k = 0; k < length; k++) if (bounds[k] > peak) peak = bounds[k];
    }
  }
  return peak;
}

/** About how many nodes lie above the floor. */
export function countAbove(grid: Grid, floor: number): number {
  const [planes, rows, length] = grid.lengths;
  let count = 0;
  for (let i = 0; i < planes; i += 2) {
    for (let j = 0; j < rows; j += 2) {
      grid.select(i, j);
      for (let k = 0; k < length; k++) if (grid.bounds[k] > floor) count++;
    }
  }
  return count * Math.min(2, planes) * Math.min(2, rows);
}

export function sumGrid(grid: Grid, floor: number, tally: Tally): void {
  const [planes, rows, length] = grid.lengths;
  const { bounds, exponents } = grid;
  const { count, subgrids, plane, absolute, rim } = tally;
  tally.clear();
  for (let i = 0; i < planes; i++) {
    for (let j = 0; j < rows; j++) {
      grid.select(i, j);
      let first = 0, last = length - 1;
      while (first <= last && !(bounds[first] > floor)) first++;
      if (first > last) continue;
      while (!(bounds[last] > floor)) last--;
      const values = grid.evaluate(first, last, floor, tally);
      const onEdge = (planes > 1 && (i === 0 || i === planes - 1)) || (rows > 1 && (j === 0 || j === rows - 1));
      tally.nodes += last - first + 1;
      for (let k = first; k <= last; k++) {
        const weight = Math.exp(exponents[k]);
        const from = k * count;
        const to = (2 * (j & 1) + (k & 1)) * count;
        for (let c = 0; c < count; c++) {
          const term = weight * values[from + c];
          plane[to + c] += term;
          absolute[c] += Math.abs(term);
        }
        if (onEdge || bounds[k] < floor + RIM || (length > 1 && (k === 0 || k === length - 1))) {
          for (let c = 0; c < count; c++) rim[c] += Math.abs(weight * values[from + c]);
        }
      }
    }
    for (let at = 0, to = 4 * (i & 1) * count; at < 4 * count; at++, to++) {
      subgrids[to] += plane[at];
      plane[at] = 0;
    }
  }
}
