// One block of memory that grows as it is needed, the loops that work on it, and the tables' shares of it.
import { VECTOR_LOOPS } from "./assembled.js";
import { ENDS, MAX_SUMS, POOLED_ENDS, SIZES, STEP_ERRORS, TABLES, VALUES } from "./layout.js";
import { type Loops, plainLoops } from "./plain.js";

/** What one row, or one node of the outer grid, adds to each number. The next row overwrites it. */
export interface Sums {
  readonly values: Float64Array;
  /** Their absolute values, or after `Table.measure` the sums of the absolute values of their terms. */
  readonly sizes: Float64Array;
  /** The errors from the step along the row. */
  readonly stepErrors: Float64Array;
  /** The absolute values at the row's first and last node. */
  readonly ends: Float64Array;
  /** The same, added up over the rows that `Table.poolEnds` was called for. Whoever reads them clears them. */
  readonly pooledEnds: Float64Array;
}

/** A table, as the memory sees it. */
export interface Owner {
  readonly lastUsed: number;
  /** Tells it that its blocks have been taken back. */
  forget(): void;
}

interface Block {
  readonly start: number;
  readonly end: number;
  readonly owner: Owner;
}

/** In doubles: WebAssembly's page of 64 KiB. */
const PAGE = 8192;
/** The vector loops read up to this far past the end of a row. */
const OVERREAD = 6;
const GROWTH = 1.5;

function vectorised(
  pages: number,
  maximum: number,
): { memory: WebAssembly.Memory; loops: Loops } | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum });
    const module = new WebAssembly.Module(Uint8Array.from(atob(VECTOR_LOOPS), (byte) => byte.charCodeAt(0)));
    return { memory, loops: new WebAssembly.Instance(module, { env: { memory } }).exports as Loops };
  } catch {
    // No WebAssembly or no SIMD, a page whose security policy forbids it, or a limit on the address space.
    return undefined;
  }
}

function sumsIn(heap: Float64Array): Sums {
  const at = (start: number) => heap.subarray(start, start + MAX_SUMS);
  return {
    values: at(VALUES),
    sizes: at(SIZES),
    stepErrors: at(STEP_ERRORS),
    ends: at(ENDS),
    pooledEnds: at(POOLED_ENDS),
  };
}

export class Memory {
  /** Growing replaces these two, so they must be fetched again after `allocate`. */
  heap: Float64Array;
  sums: Sums;
  readonly loops: Loops;
  private readonly shared: WebAssembly.Memory | undefined;
  private readonly maxPages: number;
  /** In the order of their addresses. */
  private blocks: Block[] = [];

  constructor(maxBytes: number, withWebAssembly: boolean) {
    const pages = Math.ceil(TABLES / PAGE);
    this.maxPages = Math.floor(maxBytes / Float64Array.BYTES_PER_ELEMENT / PAGE);
    const vector = withWebAssembly ? vectorised(pages, this.maxPages) : undefined;
    this.shared = vector?.memory;
    this.heap = vector ? new Float64Array(vector.memory.buffer) : new Float64Array(pages * PAGE);
    this.sums = sumsIn(this.heap);
    this.loops = vector?.loops ?? plainLoops(this);
  }

  get isVectorised(): boolean {
    return this.shared !== undefined;
  }

  /** The address of a new block. When the memory is full, the table that was used longest ago loses all of its blocks. */
  allocate(size: number, owner: Owner): number {
    const { blocks } = this;
    const endBefore = (k: number) => (k > 0 ? blocks[k - 1].end : TABLES);
    const gap = blocks.findIndex((block, k) => block.start - endBefore(k) >= size);
    const place = gap < 0 ? blocks.length : gap;
    const start = endBefore(place);
    if (start + size + OVERREAD > this.maxPages * PAGE) {
      this.release(blocks.reduce((a, b) => (b.owner.lastUsed < a.owner.lastUsed ? b : a)).owner);
      return this.allocate(size, owner);
    }
    if (start + size + OVERREAD > this.heap.length) this.grow(start + size);
    blocks.splice(place, 0, { start, end: start + size, owner });
    return start;
  }

  release(owner: Owner): void {
    this.blocks = this.blocks.filter((block) => block.owner !== owner);
    owner.forget();
  }

  private grow(needed: number): void {
    const { heap, shared } = this;
    const pages = Math.min(this.maxPages, Math.ceil((GROWTH * needed) / PAGE));
    shared?.grow(pages - heap.length / PAGE);
    this.heap = shared ? new Float64Array(shared.buffer) : new Float64Array(pages * PAGE);
    if (!shared) this.heap.set(heap);
    this.sums = sumsIn(this.heap);
  }
}
