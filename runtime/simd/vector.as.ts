// plain.ts in AssemblyScript, with two numbers in each SIMD register.
// After a change, run `node scripts/assemble.js`.
import { RESOLVED_BELOW, SLOPE_WEIGHT, UNRESOLVED_FACTOR } from "../quadrature/step-error.js";
import {
  COEFFICIENTS,
  ENDS,
  POWERS,
  SIZE,
  SIZES,
  SLOTS,
  STEP_ERRORS,
  SUBGRIDS,
  TALLY,
  VALUES,
  WEIGHTING,
  WEIGHTS,
} from "./layout.js";

/** WebAssembly's addresses count bytes. */
const BYTES = 8;

function both(value: f64): v128 {
  return f64x2.splat(value);
}
function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
function addTo(at: i32, value: v128): void {
  v128.store(at, add(v128.load(at), value));
}

/* eslint-disable prefer-const */
// The constants of exp. V8 builds a constant vector anew each time that it is used, but loads an exported variable.
export let lowest = both(-709.1);
export let highest = both(709.7);
export let shift = both(4503599627371519);
export let overLog2 = both(1.4426950408889634);
export let log2 = both(0.6931471803691238);
export let log2Rest = both(1.9082149292705877e-10);
export let p0 = both(665280);
export let p1 = both(332640);
export let p2 = both(75600);
export let p3 = both(10080);
export let p4 = both(840);
export let p5 = both(42);

// exp(x) = 2^n exp(r), with |r| ≤ ½ log 2. It comes in two halves, each in a loop of its own: a long chain of operations
// that wait for each other would keep the processor from working on the next nodes.

/** Stores r among the weights, and 2^n among the powers. */
function reduce(a: v128, at: i32): void {
  // At the lower end n is −1023, whose bits make 0, and at the upper one 1024, whose bits make ∞.
  const x = f64x2.pmin(f64x2.pmax(a, lowest), highest);
  // Adding 2^52 + 1023 rounds to a whole number, and leaves the biased exponent in the low bits.
  const biased = add(mul(x, overLog2), shift);
  const n = sub(biased, shift);
  v128.store(at, sub(sub(x, mul(n, log2)), mul(n, log2Rest)), BYTES * WEIGHTS);
  v128.store(at, i64x2.shl(biased, 52), BYTES * POWERS);
}

/** The [6/6] Padé approximant, which is good to 2e-19. */
function finishExp(at: i32): void {
  const r = v128.load(at, BYTES * WEIGHTS);
  const s = mul(r, r),
    ss = mul(s, s);
  const even = add(mul(add(s, p4), ss), add(mul(s, p2), p0));
  const odd = mul(add(mul(ss, p5), add(mul(s, p3), p1)), r);
  v128.store(
    at,
    mul(f64x2.div(add(even, odd), sub(even, odd)), v128.load(at, BYTES * POWERS)),
    BYTES * WEIGHTS,
  );
}

function stepError(ripple: v128, damping: f64): v128 {
  const resolved = f64x2.lt(ripple, both(RESOLVED_BELOW));
  return mul(ripple, v128.bitselect(f64x2.pmax(ripple, both(damping)), both(UNRESOLVED_FACTOR), resolved));
}

export function sumRow(row: i32, count: i32, width: i32, weightings: i32, offset: f64, a: f64, b: f64): void {
  const stride = BYTES * (COEFFICIENTS + width);
  const end = BYTES * count;
  for (let k = 0, at = BYTES * row; k < end; k += 2 * BYTES, at += 2 * stride) {
    const one = v128.load(at),
      next = v128.load(at + stride);
    const f = f64x2.shuffle(one, next, 0, 2),
      g = f64x2.shuffle(one, next, 1, 3);
    reduce(sub(sub(both(offset), mul(both(a), f)), mul(both(b), g)), k);
  }
  for (let k = 0; k < end; k += 2 * BYTES) finishExp(k);
  for (let k = 0, at = BYTES * row; weightings > 1 && k < end; k += 2 * BYTES, at += 2 * stride) {
    const one = v128.load(at),
      next = v128.load(at + stride),
      weights = v128.load(k, BYTES * WEIGHTS);
    v128.store(k, mul(weights, f64x2.shuffle(one, next, 0, 2)), BYTES * (WEIGHTS + WEIGHTING));
    v128.store(k, mul(weights, f64x2.shuffle(one, next, 1, 3)), BYTES * (WEIGHTS + 2 * WEIGHTING));
  }
  for (let w = 0; w < weightings; w++)
    sumWeighted(row, count, width, BYTES * w * WEIGHTING, BYTES * w * width);
}

/** The weights start `from` bytes into their array, and the sums go `to` bytes into theirs. */
function sumWeighted(row: i32, count: i32, width: i32, from: i32, to: i32): void {
  const stride = BYTES * (COEFFICIENTS + width);
  const end = from + BYTES * count;
  // Four pairs at a time keep the processor busy. What they read and write past the width is never used.
  for (let c = 0; c < BYTES * width; c += 8 * BYTES) {
    let one = both(0),
      two = one,
      three = one,
      four = one;
    for (let k = from, at = BYTES * (row + COEFFICIENTS) + c; k < end; k += BYTES, at += stride) {
      const weight = v128.load64_splat(k, BYTES * WEIGHTS);
      one = add(one, mul(weight, v128.load(at)));
      two = add(two, mul(weight, v128.load(at, 2 * BYTES)));
      three = add(three, mul(weight, v128.load(at, 4 * BYTES)));
      four = add(four, mul(weight, v128.load(at, 6 * BYTES)));
    }
    keep(to + c, one);
    keep(to + c + 2 * BYTES, two);
    keep(to + c + 4 * BYTES, three);
    keep(to + c + 6 * BYTES, four);
  }
}

function keep(c: i32, sum: v128): void {
  v128.store(c, sum, BYTES * VALUES);
  v128.store(c, f64x2.abs(sum), BYTES * SIZES);
}

export function measureRow(row: i32, count: i32, width: i32, weightings: i32, damping: f64): void {
  for (let w = 0; w < weightings; w++)
    measureWeighted(row, count, width, BYTES * w * WEIGHTING, BYTES * w * width, damping);
  addEnds(row, count, width, weightings, ENDS);
}

function measureWeighted(row: i32, count: i32, width: i32, from: i32, to: i32, damping: f64): void {
  const stride = BYTES * (COEFFICIENTS + width);
  const end = from + BYTES * count;
  for (let c = 0; c < BYTES * width; c += 2 * BYTES) {
    // Adding up a running sum counts each pair of nodes as often as there are pairs from it to the end.
    let even = both(0),
      odd = even,
      size = even,
      runningSize = even,
      runningAlternating = even;
    for (let k = from, at = BYTES * (row + COEFFICIENTS) + c; k < end; k += 2 * BYTES, at += 2 * stride) {
      const one = mul(v128.load64_splat(k, BYTES * WEIGHTS), v128.load(at));
      const next = mul(v128.load64_splat(k, BYTES * WEIGHTS + BYTES), v128.load(at + stride));
      even = add(even, one);
      odd = add(odd, next);
      size = add(size, add(f64x2.abs(one), f64x2.abs(next)));
      runningSize = add(runningSize, size);
      runningAlternating = add(runningAlternating, sub(even, odd));
    }
    // The smallest normal double keeps a row of zeros from giving NaN.
    const overSize = f64x2.div(both(1), f64x2.pmax(size, both(f64.MIN_NORMAL_VALUE)));
    const alternating = mul(sub(even, odd), overSize);
    const halfSlope = sub(
      mul(runningSize, alternating),
      add(runningAlternating, mul(add(even, odd), both(0.25))),
    );
    const slope = mul(mul(halfSlope, overSize), both(2 * SLOPE_WEIGHT));
    const ripple = f64x2.sqrt(add(mul(alternating, alternating), mul(slope, slope)));
    v128.store(to + c, size, BYTES * SIZES);
    v128.store(to + c, mul(size, stepError(ripple, damping)), BYTES * STEP_ERRORS);
    v128.store(to + c, both(0), BYTES * ENDS);
  }
}

export function addEnds(row: i32, count: i32, width: i32, weightings: i32, to: i32): void {
  const first = BYTES * (row + COEFFICIENTS),
    last = first + (count - 1) * BYTES * (COEFFICIENTS + width);
  for (let w = 0; w < weightings; w++) {
    const firstWeight = v128.load64_splat(BYTES * w * WEIGHTING, BYTES * WEIGHTS),
      lastWeight = v128.load64_splat(BYTES * (w * WEIGHTING + count - 1), BYTES * WEIGHTS);
    for (let c = 0; c < BYTES * width; c += 2 * BYTES) {
      const atFirst = f64x2.abs(mul(firstWeight, v128.load(first + c)));
      addTo(BYTES * (to + w * width) + c, add(atFirst, f64x2.abs(mul(lastWeight, v128.load(last + c)))));
    }
  }
}

function addTriple(at: i32, term: v128, i: f64, j: f64): void {
  addTo(at, term);
  addTo(at + 2 * BYTES, mul(term, both(i)));
  addTo(at + 4 * BYTES, mul(term, both(j)));
}

export function addNode(width: i32, subgrid: i32, i: f64, j: f64): void {
  for (let c = 0; c < BYTES * width; c += 2 * BYTES) {
    const slots = BYTES * TALLY + c * SLOTS;
    addTriple(slots + 2 * BYTES * (SUBGRIDS + 3 * subgrid), v128.load(c, BYTES * VALUES), i, j);
    addTriple(slots + 2 * BYTES * SIZE, v128.load(c, BYTES * SIZES), i, j);
  }
}
