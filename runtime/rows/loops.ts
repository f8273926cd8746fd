// The inner loops: in WebAssembly with SIMD where that runs, and in plain JavaScript elsewhere.
import { ROWS_WASM } from "./assembled.js";
import { memory } from "./heap.js";
import * as plain from "./plain.js";

function vectorised(): typeof plain | undefined {
  if (!memory) return undefined;
  try {
    const text = atob(ROWS_WASM);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } })
      .exports as unknown as typeof plain;
  } catch {
    // No SIMD, or a page whose security policy forbids WebAssembly.
    return undefined;
  }
}

export const loops = vectorised() ?? plain;
