// What a grid has that does not depend on the masses and p². A table is filled row by row, as its nodes are needed.
import { COEFFICIENTS, MAX_ROW, MAX_WIDTH, POOLED_ENDS } from "./layout.js";
import type { Memory, Owner, Sums } from "./memory.js";

export { MAX_ROW, MAX_WIDTH };

/** One node of a row. The row's sum gives it the weight exp(offset − a f − b g), with any offset, a and b. */
export interface TableNode {
  f: number;
  g: number;
  readonly numbers: Float64Array;
}

/** The nodes of a row from `from` up to `to`, which make an even count. */
export interface Span {
  readonly row: number;
  readonly from: number;
  readonly to: number;
}

/** Computes node k of a row. */
export type Fill = (row: number, k: number, out: TableNode) => void;

/** A row's entries in the index: its first stored node, one past its last, and the address of the first. */
const FROM = 0,
  TO = 1,
  ADDRESS = 2,
  ENTRIES = 3;

/** A table takes memory in blocks of this share of what it has, so that there are few blocks and little is unused. */
const BLOCK_SHARE = 0.25;

/** The loops take numbers in pairs. */
export const padded = (count: number) => count + (count & 1);

export class Table implements Owner {
  lastUsed = 0;
  /** If not, each row is computed anew, in the place of the one before. */
  keepsRows = true;
  /** How many sums have asked for it. */
  uses = 0;
  /** What it takes outside the memory. */
  readonly bytes: number;
  private readonly width: number;
  private readonly node: TableNode;
  private readonly index: Int32Array;
  /** The doubles that it has taken, and its last block, which is free from `free` on. */
  private taken = 0;
  private free = 0;
  private end = 0;
  /** The address and length of the span that was summed last. */
  private summed = 0;
  private count = 0;

  constructor(
    private readonly memory: Memory,
    rows: number,
    count: number,
    private readonly weightings: number,
  ) {
    this.width = padded(count);
    this.node = { f: 0, g: 0, numbers: new Float64Array(this.width) };
    this.index = new Int32Array(ENTRIES * rows);
    this.bytes = this.index.byteLength + this.node.numbers.byteLength;
  }

  /** Sums a span of a row, after computing the nodes that it lacks. Only the values and sizes are set. */
  sum({ row, from, to }: Span, fill: Fill, offset: number, a: number, b: number): Sums {
    const { index, memory } = this;
    const entry = ENTRIES * row;
    if (from < index[entry + FROM] || to > index[entry + TO]) this.extend(row, from, to, fill);
    this.summed = index[entry + ADDRESS] + (from - index[entry + FROM]) * (COEFFICIENTS + this.width);
    this.count = to - from;
    memory.loops.sumRow(this.summed, this.count, this.width, this.weightings, offset, a, b);
    if (!this.keepsRows) {
      index[entry + FROM] = index[entry + TO] = 0;
      this.free = this.summed;
    }
    return memory.sums;
  }

  /** Sets the errors too, for the span that was just summed. */
  measure(damping: number): void {
    this.memory.loops.measureRow(this.summed, this.count, this.width, this.weightings, damping);
  }

  /** Adds the ends of the span that was just summed to the pooled ones. */
  poolEnds(): void {
    this.memory.loops.addEnds(this.summed, this.count, this.width, this.weightings, POOLED_ENDS);
  }

  forget(): void {
    this.index.fill(0);
    this.taken = this.free = this.end = 0;
  }

  /** Moves a row to a place that is large enough, and computes the nodes that it lacks. */
  private extend(row: number, wantedFrom: number, wantedTo: number, fill: Fill): void {
    const { index, node } = this;
    const entry = ENTRIES * row;
    const stride = COEFFICIENTS + this.width;
    const isNew = index[entry + FROM] === index[entry + TO];
    const from = isNew ? wantedFrom : Math.min(wantedFrom, index[entry + FROM]);
    const to = isNew ? wantedTo : Math.max(wantedTo, index[entry + TO]);
    const address = this.take((to - from) * stride);
    // Taking memory can have cost this table its own rows, so the index is read again.
    const oldFrom = index[entry + FROM],
      oldTo = index[entry + TO],
      old = index[entry + ADDRESS];
    const { heap } = this.memory;
    if (oldTo > oldFrom)
      heap.copyWithin(address + (oldFrom - from) * stride, old, old + (oldTo - oldFrom) * stride);
    for (let k = from, at = address; k < to; k++, at += stride) {
      if (k >= oldFrom && k < oldTo) continue;
      fill(row, k, node);
      heap[at] = node.f;
      heap[at + 1] = node.g;
      heap.set(node.numbers, at + COEFFICIENTS);
    }
    index[entry + FROM] = from;
    index[entry + TO] = to;
    index[entry + ADDRESS] = address;
  }

  private take(size: number): number {
    if (this.free + size > this.end) {
      // An even size keeps every pair of numbers aligned.
      const block = Math.max(size, 2 * Math.ceil((BLOCK_SHARE * this.taken) / 2));
      this.free = this.memory.allocate(block, this);
      this.end = this.free + block;
      this.taken += block;
    }
    return (this.free += size) - size;
  }
}
