// One block of doubles that holds the row being summed and all tables, so that WebAssembly can read them.

/** The most nodes in a row, and the most numbers for each node. */
export const MAX_ROW = 4096;
export const MAX_WIDTH = 128;

/** A tally has these slots, each as wide as a node. tally.ts says what they hold. */
export const SLOPES = 4;
export const ABSOLUTE = 7;
export const RIM = 8;
export const SLOTS = 9;

let end = 0;
// The padding keeps the areas from competing for the same cache lines.
const reserve = (size: number) => (end += size + 40) - size;

/** Of the selected row: the logarithm of each node's weight, and of a rough size of its term. */
export const EXPONENTS = reserve(MAX_ROW);
export const BOUNDS = reserve(MAX_ROW);
/** The Schwinger weights of the even nodes of the last axis, and then of the odd ones. */
export const LINE = reserve(2 * MAX_ROW);
export const PLANE_TALLY = reserve(SLOTS * MAX_WIDTH);
export const ROW_TALLY = reserve(SLOTS * MAX_WIDTH);
/** A row that is in no table. */
export const SCRATCH = reserve((2 + MAX_WIDTH) * MAX_ROW);
export const TABLES = reserve(1e7);

const pages = Math.ceil((8 * end) / 65536);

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
export const heap = new Float64Array(memory?.buffer ?? new ArrayBuffer(8 * end));
