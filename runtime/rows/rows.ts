// Weighs the nodes of a row, and adds them to the tally. trapezoid.ts says what a row is.
import {
  ABSOLUTE,
  BOUNDS,
  COLUMN_SUMS,
  EXPONENTS,
  HEIGHTS,
  LINE,
  LINE_STRIDE,
  PEAK,
  PLANE_LINE,
  PLANE_SLOPES,
  PLANE_TALLY,
  RIM,
  ON_RIM,
  ROW_LINE,
  SLOPES,
  SLOTS,
  SUMS,
  TALLY,
  WEIGHTS,
} from "./layout.js";
import {
  absolute,
  add,
  both,
  clear,
  exp,
  get,
  high,
  type Int,
  larger,
  load,
  loadBoth,
  low,
  mul,
  type Pair,
  type Real,
  set,
  store,
  sub,
  where,
  less,
} from "./pair.js";

// The grid that is being summed.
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

/** Adds the nodes from `first` to `last` of the row whose exponents and bounds are filled. */
export function addRow(i: Int, j: Int, parity: Int, first: Int, last: Int, data: Int, peak: Real): void {
  const rim = rimBelow(i, j);
  for (let n = first; n <= last; n += 2) {
    store(WEIGHTS + n - first, exp(load(EXPONENTS + n)));
    store(ON_RIM + n - first, less(load(BOUNDS + n), rim));
  }
  markEnds(parity, first, last, 0);
  noteHeight(j, peak);
  addWeighted(j, parity, last, 0, last - first + 1, data + first * width);
}

export function noteHeight(j: Int, peak: Real): void {
  if (columns && peak - floor > get(HEIGHTS + j)) set(HEIGHTS + j, peak - floor);
}

/** Adds the nodes up to `last`, which have the weights from `start` to `end` and their numbers from `data` on. */
export function addWeighted(j: Int, parity: Int, last: Int, start: Int, end: Int, data: Int): void {
  const stride = width;
  const across = fromPeakRow(j),
    along = pastLast(parity, last);
  for (let c: Int = 0; c < stride; c += 2) {
    let sum = both(0),
      running = sum,
      size = sum,
      rim = sum;
    for (let n = start, at = data + c; n < end; n++, at += stride) {
      const term = mul(loadBoth(WEIGHTS + n), load(at));
      running = add(running, (sum = add(sum, term)));
      size = add(size, absolute(term));
      rim = add(rim, where(loadBoth(ON_RIM + n), absolute(term)));
    }
    keep(j, parity, c, across, sum, slopeOf(parity, along, sum, running), size, rim);
  }
}

/** The same digits where no number changes its sign. That leaves the registers for three pairs at a time. */
export function addUnmixed(j: Int, parity: Int, last: Int, start: Int, end: Int, data: Int): void {
  const stride = width;
  const across = fromPeakRow(j),
    along = pastLast(parity, last);
  for (let c: Int = 0; c < stride; c += 6) {
    let sum1 = both(0),
      running1 = sum1,
      rim1 = sum1;
    let sum2 = sum1,
      running2 = sum1,
      rim2 = sum1;
    let sum3 = sum1,
      running3 = sum1,
      rim3 = sum1;
    for (let n = start, at = data + c; n < end; n++, at += stride) {
      const weight = loadBoth(WEIGHTS + n);
      const onRim = loadBoth(ON_RIM + n);
      const term1 = mul(weight, load(at)),
        term2 = mul(weight, load(at + 2)),
        term3 = mul(weight, load(at + 4));
      running1 = add(running1, (sum1 = add(sum1, term1)));
      running2 = add(running2, (sum2 = add(sum2, term2)));
      running3 = add(running3, (sum3 = add(sum3, term3)));
      rim1 = add(rim1, where(onRim, term1));
      rim2 = add(rim2, where(onRim, term2));
      rim3 = add(rim3, where(onRim, term3));
    }
    keep(j, parity, c, across, sum1, slopeOf(parity, along, sum1, running1), absolute(sum1), absolute(rim1));
    if (c + 2 < stride)
      keep(
        j,
        parity,
        c + 2,
        across,
        sum2,
        slopeOf(parity, along, sum2, running2),
        absolute(sum2),
        absolute(rim2),
      );
    if (c + 4 < stride)
      keep(
        j,
        parity,
        c + 4,
        across,
        sum3,
        slopeOf(parity, along, sum3, running3),
        absolute(sum3),
        absolute(rim3),
      );
  }
}

/** (−1)^j (j − j_peak) */
function fromPeakRow(j: Int): Pair {
  const row: Real = j,
    sign: Real = 1 - 2 * (j & 1);
  return both(sign * (row - get(PEAK + 1)));
}

/** k − k_peak of the node after the last one. */
function pastLast(parity: Int, last: Int): Pair {
  const k: Real = parity + 2 * last + 2;
  return both(k - get(PEAK + 2));
}

/** Σ (−1)^k (k − k_peak) term. Adding up the running sum counts each term once for every node from it to the last. */
function slopeOf(parity: Int, along: Pair, sum: Pair, running: Pair): Pair {
  const sign: Real = 1 - 2 * parity;
  return mul(both(sign), sub(mul(along, sum), add(running, running)));
}

function addTo(at: Int, value: Pair): void {
  store(at, add(load(at), value));
}

/** Adds a pair of columns to the sums of one row. */
function addAcross(at: Int, value: Pair): void {
  set(at, get(at) + low(value));
  set(at + SUMS, get(at + SUMS) + high(value));
}

function keep(
  j: Int,
  parity: Int,
  c: Int,
  across: Pair,
  sum: Pair,
  slope: Pair,
  size: Pair,
  rim: Pair,
): void {
  if (columns) {
    // Columns are positive, so that their rim, too, is a plain sum that the kernels can be applied to.
    const sums = COLUMN_SUMS + ((j >> 1) * columns + c) * SUMS + (j & 1);
    addAcross(sums + 2 * parity, sum);
    addAcross(sums + 4, slope);
    addAcross(sums + 6, rim);
    return;
  }
  const tally = PLANE_TALLY + c * SLOTS;
  addTo(tally + 4 * (j & 1) + 2 * parity, sum);
  addTo(tally + 2 * SLOPES + 2 * parity, mul(across, sum));
  addTo(tally + 2 * SLOPES + 4, slope);
  addTo(tally + 2 * ABSOLUTE, size);
  addTo(tally + 2 * RIM, rim);
}

/** Moves a plane's tally to the whole one. Summing plane by plane keeps small terms from being rounded away. */
export function closePlane(i: Int): void {
  if (columns) return;
  const plane: Real = i;
  const factor = both(planes > 1 ? 2 : 1);
  const distance = mul(factor, both(plane - get(PEAK)));
  for (let at: Int = 0; at < width * SLOTS; at += 2 * SLOTS) {
    const outer = add(load(PLANE_TALLY + at), load(PLANE_TALLY + at + 6));
    const inner = add(load(PLANE_TALLY + at + 2), load(PLANE_TALLY + at + 4));
    const diagonal = sub(load(PLANE_TALLY + at), load(PLANE_TALLY + at + 6));
    const across = sub(load(PLANE_TALLY + at + 2), load(PLANE_TALLY + at + 4));
    addTo(TALLY + 2 * PLANE_SLOPES + at, mul(distance, sub(outer, inner)));
    addTo(TALLY + 2 * PLANE_SLOPES + at + 2, mul(distance, add(diagonal, across)));
    addTo(TALLY + 2 * PLANE_SLOPES + at + 4, mul(distance, sub(diagonal, across)));
    // The plane has the slope in j by parity.
    const even = load(PLANE_TALLY + at + 2 * SLOPES);
    const odd = load(PLANE_TALLY + at + 2 * SLOPES + 2);
    store(PLANE_TALLY + at + 2 * SLOPES, sub(even, odd));
    store(PLANE_TALLY + at + 2 * SLOPES + 2, add(even, odd));
    for (let slot = at; slot < at + 2 * PLANE_SLOPES; slot += 2) {
      addTo(TALLY + slot, mul(factor, load(PLANE_TALLY + slot)));
      store(PLANE_TALLY + slot, both(0));
    }
  }
}
