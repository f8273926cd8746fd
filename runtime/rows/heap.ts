// One block of memory that holds the row being summed and all tables, so that WebAssembly can read them.
import { END } from "./layout.js";

const pages = Math.ceil((8 * END) / 65536);

function webAssemblyMemory(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    // No WebAssembly, or a batch system that limits the address space.
    return undefined;
  }
}

export const memory = webAssemblyMemory();

/** Pages that are never touched take no memory. */
export const heap = new Float64Array(memory?.buffer ?? new ArrayBuffer(8 * END));
export const integers = new Int32Array(heap.buffer);
