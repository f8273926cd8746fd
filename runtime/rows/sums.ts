// Adds weighted rows to the tally, or to the sums of their columns.
import {
  ABSOLUTE,
  BOUNDS,
  COLUMN_SUMS,
  EXPONENTS,
  HEIGHTS,
  ON_RIM,
  PEAK,
  PLANE_SLOPES,
  PLANE_TALLY,
  RIM,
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
  exp,
  get,
  high,
  type Int,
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
  where,
} from "./pair.js";
import { columns, floor, markEnds, planes, rimBelow, width } from "./rows.js";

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
    keep(j, parity, last, c, sum, running, size, rim);
  }
}

/** The same digits where no number changes its sign. That leaves the registers for three pairs at a time. */
export function addUnmixed(j: Int, parity: Int, last: Int, start: Int, end: Int, data: Int): void {
  const stride = width;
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
    keep(j, parity, last, c, sum1, running1, absolute(sum1), absolute(rim1));
    if (c + 2 < stride) keep(j, parity, last, c + 2, sum2, running2, absolute(sum2), absolute(rim2));
    if (c + 4 < stride) keep(j, parity, last, c + 4, sum3, running3, absolute(sum3), absolute(rim3));
  }
}

/** (−1)^j (j − j_peak) */
function fromPeakRow(j: Int): Pair {
  const row: Real = j,
    sign: Real = 1 - 2 * (j & 1);
  return both(sign * (row - get(PEAK + 1)));
}

/** Σ (−1)^k (k − k_peak) term. Adding up the running sum counts each term once for every node from it to the last. */
function slopeAlongRow(parity: Int, last: Int, sum: Pair, running: Pair): Pair {
  const sign: Real = 1 - 2 * parity;
  const pastLast: Real = parity + 2 * last + 2;
  return mul(both(sign), sub(mul(both(pastLast - get(PEAK + 2)), sum), add(running, running)));
}

function addTo(at: Int, value: Pair): void {
  store(at, add(load(at), value));
}

/** Adds a pair of columns to the sums of one row. */
function addAcross(at: Int, value: Pair): void {
  set(at, get(at) + low(value));
  set(at + SUMS, get(at + SUMS) + high(value));
}

function keep(j: Int, parity: Int, last: Int, c: Int, sum: Pair, running: Pair, size: Pair, rim: Pair): void {
  const slope = slopeAlongRow(parity, last, sum, running);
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
  addTo(tally + 2 * SLOPES + 2 * parity, mul(fromPeakRow(j), sum));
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
