// Four single-precision numbers at a time, in plain JavaScript. For WebAssembly, simd/quad.ts takes its place.
// Addresses count 32-bit words.
import { heap, integers } from "./heap.js";
import type { Int, Real } from "./pair.js";

export type Quad = readonly [number, number, number, number];

const singles = new Float32Array(heap.buffer);

export const getSingle = (at: Int): Real => singles[at];
export const setSingle = (at: Int, value: Real): void => void (singles[at] = value);

export const all = (value: Real): Quad => [value, value, value, value];
export function loadQuad(at: Int): Quad {
  return [singles[at], singles[at + 1], singles[at + 2], singles[at + 3]];
}
export const storeQuad = (at: Int, a: Quad): void => singles.set(a, at);
export const storeWhole = (at: Int, a: Quad): void => integers.set(a, at);

export const add = (a: Quad, b: Quad): Quad => [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];
export const sub = (a: Quad, b: Quad): Quad => [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]];
export const mul = (a: Quad, b: Quad): Quad => [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]];

const largerOf = (a: number, b: number) => (a < b ? b : a);
/** A NaN in `b` is passed over. */
export function larger(a: Quad, b: Quad): Quad {
  return [largerOf(a[0], b[0]), largerOf(a[1], b[1]), largerOf(a[2], b[2]), largerOf(a[3], b[3])];
}
/** `value` where a < b, and 0 elsewhere. */
export function whereLess(a: Quad, b: Quad, value: Quad): Quad {
  const lane = (k: number) => (a[k] < b[k] ? value[k] : 0);
  return [lane(0), lane(1), lane(2), lane(3)];
}
export const anyLess = (a: Quad, b: Quad): boolean =>
  a[0] < b[0] || a[1] < b[1] || a[2] < b[2] || a[3] < b[3];
