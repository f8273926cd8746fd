// The inner loops: in WebAssembly with SIMD where that runs, and in plain JavaScript elsewhere.
import { ROWS_WASM } from "./assembled.js";
import { BOUNDS, EXPONENTS, memory } from "./heap.js";
import * as plain from "./plain.js";

function vectorised(): typeof plain | undefined {
  if (!memory) return undefined;
  try {
    const module = new WebAssembly.Module(
      Uint8Array.from(atob(ROWS_WASM), (character) => character.charCodeAt(0)),
    );
    return new WebAssembly.Instance(module, { heap: { memory, EXPONENTS, BOUNDS } })
      .exports as unknown as typeof plain;
  } catch {
    // No SIMD, or a page whose security policy forbids WebAssembly.
    return undefined;
  }
}

export const { weigh, accumulate } = vectorised() ?? plain;
