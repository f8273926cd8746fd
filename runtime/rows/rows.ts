// The grid that is being summed, and the weights of its nodes. trapezoid.ts says what a row is.
import {
  BOUNDS,
  COLUMN_SUMS,
  EXPONENTS,
  HEIGHTS,
  LINE,
  LINE_STRIDE,
  ON_RIM,
  PLANE_LINE,
  PLANE_TALLY,
  ROW_LINE,
  SLOTS,
  SUMS,
} from "./layout.js";
import {
  add,
  both,
  clear,
  high,
  type Int,
  larger,
  less,
  load,
  loadBoth,
  low,
  mul,
  type Pair,
  type Real,
  set,
  store,
  sub,
} from "./pair.js";

export let planes: Int = 0;
export let rows: Int = 0;
export let length: Int = 0;
export let width: Int = 0;
export let columns: Int = 0;
export let p2: Real = 0;
export let floor: Real = 0;
let rimDepth: Real = 0;

export function setGrid(_planes: Int, _rows: Int, _length: Int, _width: Int, _columns: Int, _p2: Real): void {
  planes = _planes;
  rows = _rows;
  length = _length;
  width = _width;
  columns = _columns;
  p2 = _p2;
}

/** Starts a sum over the nodes whose bound is above this floor. */
export function beginSum(_floor: Real, _rimDepth: Real): void {
  floor = _floor;
  rimDepth = _rimDepth;
  if (columns) {
    clear(COLUMN_SUMS, ((rows + 1) >> 1) * columns * SUMS);
    clear(HEIGHTS, rows + 1);
  } else clear(PLANE_TALLY, (width + 1) * SLOTS);
}

function largest(a: Pair): Real {
  return low(a) < high(a) ? high(a) : low(a);
}

export function outerExponent(i: Int, j: Int): Pair {
  return add(loadBoth(PLANE_LINE + i), loadBoth(ROW_LINE + j));
}

/** The logarithm of the weight of two nodes: the three Schwinger weights and exp(−p² flow). */
export function exponentOf(outer: Pair, line: Int, momentum: Pair, flow: Int): Pair {
  return sub(add(outer, load(LINE + line)), mul(momentum, load(flow)));
}

/** Fills the exponents and the bounds of a row of the theta method, and returns the largest bound. */
export function weigh(i: Int, j: Int, parity: Int, flow: Int, envelope: Int): Real {
  const outer = outerExponent(i, j);
  const momentum = both(p2);
  let peak = both(-Infinity);
  for (let n: Int = 0; 2 * n < length; n += 2) {
    const exponent = exponentOf(outer, parity * LINE_STRIDE + n, momentum, flow + n);
    const bound = add(exponent, load(envelope + n));
    store(EXPONENTS + n, exponent);
    store(BOUNDS + n, bound);
    peak = larger(peak, bound);
  }
  return largest(peak);
}

/** A node with a smaller bound than this is on the rim, as are the outermost planes and rows. */
export function rimBelow(i: Int, j: Int): Pair {
  const onEdge = (planes > 1 && (i === 0 || i === planes - 1)) || (rows > 1 && (j === 0 || j === rows - 1));
  return both(onEdge ? Infinity : floor + rimDepth);
}

/** The first and last node of the last axis are on the rim too. The row's weights start at `start`. */
export function markEnds(parity: Int, first: Int, last: Int, start: Int): void {
  const always = low(less(both(0), both(1)));
  if (length > 1 && parity + 2 * first === 0) set(ON_RIM + start, always);
  if (length > 1 && parity + 2 * last === length - 1) set(ON_RIM + start + last - first, always);
}
