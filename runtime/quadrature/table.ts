// What a grid has that does not depend on the point. A table lives in the heap and is filled as it is needed.
import { Cache, charge } from "../cache.js";
import { heap, TABLES } from "../rows/heap.js";

const MAX_TABLE = 2e6;

export class Table {
  /** From `start` on, each row has its nodes' flows and then their envelopes. Their numbers start here. */
  readonly data: number;
  /** For each row: whether it has its flow and envelope, and the range of nodes that have their numbers. */
  readonly filled: Int16Array;

  constructor(
    readonly start: number,
    readonly planes: number,
    readonly rows: number,
    readonly nodes: number,
  ) {
    this.data = start + 2 * planes * rows * nodes;
    this.filled = new Int16Array(3 * planes * rows);
  }
}

let free = TABLES;

/** The tables of one piece, by the axes of their grids. */
export class Tables {
  private readonly known = new Cache<number, Table>();

  /** A table of at least this size, unless that would be too large to be worth keeping. */
  atLeast(key: number, planes: number, rows: number, nodes: number, width: number): Table | undefined {
    const old = this.known.get(key);
    if (old && old.planes >= planes && old.rows >= rows && old.nodes >= nodes) return old;
    if (old) [planes, rows, nodes] = [Math.max(planes, old.planes), Math.max(rows, old.rows), Math.max(nodes, old.nodes)];
    const size = planes * rows * nodes * (2 + width);
    if (size > MAX_TABLE) return undefined;
    if (free + size > heap.length) {
      charge(Infinity);
      free = TABLES;
    }
    free += size;
    return this.known.set(key, new Table(free - size, planes, rows, nodes), 6 * planes * rows + 400);
  }
}
