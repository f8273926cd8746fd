// ../quad.ts in AssemblyScript, where a quad is one SIMD register.
import type { Int, Real } from "./pair.js";

export type Quad = v128;

export function getSingle(at: Int): Real {
  return f32.load(at << 2);
}
export function setSingle(at: Int, value: Real): void {
  f32.store(at << 2, f32(value));
}

export function all(value: Real): Quad {
  return f32x4.splat(f32(value));
}
export function loadQuad(at: Int): Quad {
  return v128.load(at << 2);
}
export function storeQuad(at: Int, a: Quad): void {
  v128.store(at << 2, a);
}
/** For whole numbers from −1 up: past 2^23, the low bits of a single are those of the number. */
export function storeWhole(at: Int, a: Quad): void {
  v128.store(at << 2, i32x4.sub(add(a, all(12582912)), all(12582912)));
}

export function add(a: Quad, b: Quad): Quad {
  return f32x4.add(a, b);
}
export function sub(a: Quad, b: Quad): Quad {
  return f32x4.sub(a, b);
}
export function mul(a: Quad, b: Quad): Quad {
  return f32x4.mul(a, b);
}
export function larger(a: Quad, b: Quad): Quad {
  return f32x4.pmax(a, b);
}
export function whereLess(a: Quad, b: Quad, value: Quad): Quad {
  return v128.and(f32x4.lt(a, b), value);
}
export function anyLess(a: Quad, b: Quad): bool {
  return v128.any_true(f32x4.lt(a, b));
}
