// From the sums of columns along two rows to the tally of the components. quadrature/columns.ts fills in what these read.
import {
  ABSOLUTE,
  COEFFICIENTS,
  COLUMN_SUMS,
  DERIVED,
  FACTORS,
  KERNEL_SUMS,
  PEAK,
  POWERS,
  RELATION,
  RIM,
  SLOPES,
  SLOTS,
  SUMS,
  TALLY,
  TERMS,
  UNCANCELLED,
  WEIGHTS,
  XI_TABLE,
  XI_WEIGHTS,
} from "./layout.js";
import {
  absolute,
  add,
  both,
  exp,
  get,
  getInt,
  high,
  type Int,
  load,
  loadBoth,
  low,
  mul,
  pair,
  type Pair,
  type Real,
  set,
  store,
  sub,
} from "./pair.js";
import { columns } from "./rows.js";

/** Σ exp(−z rise) × the integrands, over the table of xi-weights.ts up to a rise of `reach`, for the z of two rows. */
export function sumXi(z1: Real, z2: Real, reach: Real, count: Int): void {
  const steepness = pair(-z1, -z2);
  let nodes: Int = 0;
  for (let at: Int = 0; nodes === 0 || get(XI_TABLE + at) <= reach; at += count + 1)
    store(WEIGHTS + 2 * nodes++, exp(mul(steepness, loadBoth(XI_TABLE + at))));
  for (let k: Int = 0; k < count; k += 4) {
    let sum1 = both(0),
      sum2 = sum1,
      sum3 = sum1,
      sum4 = sum1;
    for (let n: Int = 0, at = k; n < 2 * nodes; n += 2, at += count + 1) {
      const weight = load(WEIGHTS + n);
      sum1 = add(sum1, mul(weight, loadBoth(XI_TABLE + at + 1)));
      sum2 = add(sum2, mul(weight, loadBoth(XI_TABLE + at + 2)));
      sum3 = add(sum3, mul(weight, loadBoth(XI_TABLE + at + 3)));
      sum4 = add(sum4, mul(weight, loadBoth(XI_TABLE + at + 4)));
    }
    store(XI_WEIGHTS + 2 * k, sum1);
    store(XI_WEIGHTS + 2 * k + 2, sum2);
    store(XI_WEIGHTS + 2 * k + 4, sum3);
    store(XI_WEIGHTS + 2 * k + 6, sum4);
  }
}

/** The columns that were not summed, each as one column + u × another, for the rows j and j + 1. */
function deriveColumns(j: Int, count: Int): void {
  const block = COLUMN_SUMS + (j >> 1) * columns * SUMS;
  const u = load(POWERS);
  for (let at: Int = 0; at < 3 * count; at += 3) {
    const to = block + getInt(DERIVED + at);
    const plain = block + getInt(DERIVED + at + 1);
    const withU = block + getInt(DERIVED + at + 2);
    store(to, add(load(plain), mul(u, load(withU))));
    store(to + 2, add(load(plain + 2), mul(u, load(withU + 2))));
    store(to + 4, add(load(plain + 4), mul(u, load(withU + 4))));
    store(to + 6, add(load(plain + 6), mul(u, load(withU + 6))));
  }
}

/** Each kernel as Σ coefficient × power of u × ξ weight × column, for the rows j and j + 1. */
function applyTerms(j: Int, kernels: Int): void {
  const block = (j >> 1) * columns * SUMS;
  let at: Int = TERMS;
  let term: Int = 0;
  for (let kernel: Int = 0; kernel < kernels; kernel++) {
    let even = both(0);
    let odd = even;
    let slope = even;
    let rim = even;
    for (const end = term + getInt(at++); term < end; term++, at += 3) {
      const factor = mul(
        mul(loadBoth(COEFFICIENTS + term), load(POWERS + getInt(at))),
        load(XI_WEIGHTS + getInt(at + 1)),
      );
      const column = block + getInt(at + 2);
      even = add(even, mul(factor, load(COLUMN_SUMS + column)));
      odd = add(odd, mul(factor, load(COLUMN_SUMS + column + 2)));
      slope = add(slope, mul(factor, load(COLUMN_SUMS + column + 4)));
      rim = add(rim, mul(factor, load(COLUMN_SUMS + column + 6)));
    }
    store(KERNEL_SUMS + kernel * SUMS, even);
    store(KERNEL_SUMS + kernel * SUMS + 2, odd);
    store(KERNEL_SUMS + kernel * SUMS + 4, slope);
    store(KERNEL_SUMS + kernel * SUMS + 6, rim);
  }
}

/** The whole way from columns to the tally, where the kernels are multiplied out. */
export function addByTerms(j: Int, derived: Int, kernels: Int, components: Int): void {
  deriveColumns(j, derived);
  applyTerms(j, kernels);
  addComponents(j, components);
}

function addToTally(c: Int, slot: Int, value: Real): void {
  const at = TALLY + (c & ~1) * SLOTS + 2 * slot + (c & 1);
  set(at, get(at) + value);
}

/** Each component as Σ factor × kernel, for an even row j and the next. */
export function addComponents(j: Int, components: Int): void {
  const row: Real = j;
  const distances = pair(row - get(PEAK + 1), get(PEAK + 1) - row - 1);
  let at: Int = RELATION;
  let term: Int = 0;
  for (let c: Int = 0; c < components; c++) {
    let even = both(0);
    let odd = even;
    let slope = even;
    let rim = even;
    let terms = even;
    for (const end = term + getInt(at++); term < end; term++) {
      const factor = loadBoth(FACTORS + term);
      const kernel = getInt(at++);
      const part = mul(factor, load(KERNEL_SUMS + kernel));
      even = add(even, part);
      odd = add(odd, mul(factor, load(KERNEL_SUMS + kernel + 2)));
      slope = add(slope, mul(factor, load(KERNEL_SUMS + kernel + 4)));
      rim = add(rim, mul(factor, load(KERNEL_SUMS + kernel + 6)));
      terms = add(terms, absolute(part));
    }
    addToTally(c, 0, low(even));
    addToTally(c, 1, low(odd));
    addToTally(c, 2, high(even));
    addToTally(c, 3, high(odd));
    addToTally(c, SLOPES, total(mul(distances, sub(even, odd))));
    addToTally(c, SLOPES + 1, total(mul(distances, add(even, odd))));
    addToTally(c, SLOPES + 2, total(slope));
    addToTally(c, ABSOLUTE, total(absolute(add(even, odd))));
    addToTally(c, RIM, total(absolute(rim)));
    addToTally(c, UNCANCELLED, 2 * total(terms));
  }
}

function total(a: Pair): Real {
  return low(a) + high(a);
}
