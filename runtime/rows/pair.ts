// Two doubles at a time, in plain JavaScript. For WebAssembly, simd/pair.ts takes the place of this file.
import { heap, integers } from "./heap.js";

export type Int = number;
export type Real = number;
export interface Pair {
  readonly low: number;
  readonly high: number;
}

export const get = (at: Int): Real => heap[at];
export const set = (at: Int, value: Real): void => void (heap[at] = value);
export const getInt = (at: Int): Int => integers[at];
export const clear = (at: Int, count: Int): void => void heap.fill(0, at, at + count);

export const whole = (value: Real): Int => value | 0;

export const pair = (low: Real, high: Real): Pair => ({ low, high });
export const both = (value: Real): Pair => pair(value, value);
export const low = (a: Pair): Real => a.low;
export const high = (a: Pair): Real => a.high;
export const load = (at: Int): Pair => pair(heap[at], heap[at + 1]);
export const loadBoth = (at: Int): Pair => both(heap[at]);

export function store(at: Int, a: Pair): void {
  heap[at] = a.low;
  heap[at + 1] = a.high;
}

export const add = (a: Pair, b: Pair): Pair => pair(a.low + b.low, a.high + b.high);
export const sub = (a: Pair, b: Pair): Pair => pair(a.low - b.low, a.high - b.high);
export const mul = (a: Pair, b: Pair): Pair => pair(a.low * b.low, a.high * b.high);
export const absolute = (a: Pair): Pair => pair(Math.abs(a.low), Math.abs(a.high));
export const exp = (a: Pair): Pair => pair(Math.exp(a.low), Math.exp(a.high));
/** A NaN in `b` is passed over. */
export const larger = (a: Pair, b: Pair): Pair =>
  pair(a.low < b.low ? b.low : a.low, a.high < b.high ? b.high : a.high);
/** A mask, which is good for nothing but `where`. */
export const less = (a: Pair, b: Pair): Pair => pair(Number(a.low < b.low), Number(a.high < b.high));
/** `value` where the mask holds, and 0 elsewhere. */
export const where = (mask: Pair, value: Pair): Pair =>
  pair(mask.low ? value.low : 0, mask.high ? value.high : 0);
