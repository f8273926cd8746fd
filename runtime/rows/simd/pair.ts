// ../pair.ts in AssemblyScript, where a pair is one SIMD register.
export type Int = i32;
export type Real = f64;
export type Pair = v128;

export function get(at: Int): Real {
  return f64.load(at << 3);
}
export function set(at: Int, value: Real): void {
  f64.store(at << 3, value);
}
export function getInt(at: Int): Int {
  return i32.load(at << 2);
}
export function clear(at: Int, count: Int): void {
  memory.fill(at << 3, 0, count << 3);
}
export function whole(value: Real): Int {
  return i32(value);
}

export function pair(low: Real, high: Real): Pair {
  return f64x2(low, high);
}
export function both(value: Real): Pair {
  return f64x2.splat(value);
}
export function low(a: Pair): Real {
  return f64x2.extract_lane(a, 0);
}
export function high(a: Pair): Real {
  return f64x2.extract_lane(a, 1);
}
export function load(at: Int): Pair {
  return v128.load(at << 3);
}
export function loadBoth(at: Int): Pair {
  return v128.load64_splat(at << 3);
}
export function store(at: Int, a: Pair): void {
  v128.store(at << 3, a);
}

export function add(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b);
}
export function sub(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b);
}
export function mul(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b);
}
export function absolute(a: Pair): Pair {
  return f64x2.abs(a);
}
export function larger(a: Pair, b: Pair): Pair {
  return f64x2.pmax(a, b);
}
export function less(a: Pair, b: Pair): Pair {
  return f64x2.lt(a, b);
}
export function where(mask: Pair, value: Pair): Pair {
  return v128.and(mask, value);
}

/** exp(x) = 2^n exp(r), with |r| ≤ ½ log 2 and the [6/6] Padé approximant, which is good to 2e-19 there. */
export function exp(a: Pair): Pair {
  // At the lower end n is −1023, whose bits make 0, and at the upper one 1024, whose bits make ∞.
  const x = f64x2.pmin(f64x2.pmax(a, both(-709.1)), both(709.7));
  // Adding 2^52 + 1023 rounds to a whole number, and leaves the biased exponent in the low bits.
  const shift = both(4503599627371519);
  const biased = add(mul(x, both(1.4426950408889634)), shift);
  const n = sub(biased, shift);
  const r = sub(sub(x, mul(n, both(0.6931471803691238))), mul(n, both(1.9082149292705877e-10)));
  const s = mul(r, r);
  const even = add(mul(add(mul(add(s, both(840)), s), both(75600)), s), both(665280));
  const odd = mul(add(mul(add(mul(s, both(42)), both(10080)), s), both(332640)), r);
  return mul(f64x2.div(add(even, odd), sub(even, odd)), i64x2.shl(biased, 52));
}
