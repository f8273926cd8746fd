// What a grid has that does not depend on the point. A table lives in the heap and is filled as it is needed.
import { Cache, charge } from "../cache.js";
import { heap, TABLES } from "../rows/heap.js";

/** The most numbers in a table that is worth keeping. */
const MAX_TABLE = 4e6;

let free = TABLES;

function allocate(size: number): number {
  return (free += size) - size;
}

export class Table {
  /** From here on, each row has its nodes' flows and then their envelopes. */
  private readonly start: number;
  /** For each row: whether it has those; the range of nodes that have their numbers; and where node 0's would be. */
  private readonly index: Int32Array;

  constructor(
    readonly planes: number,
    readonly rows: number,
    readonly nodes: number,
    private readonly width: number,
  ) {
    this.start = allocate(2 * planes * rows * nodes);
    this.index = new Int32Array(4 * planes * rows);
  }

  /** The address of a row's flows. `describe` fills them, and the envelopes, the first time. */
  shape(row: number, source: Source): number {
    const at = this.start + 2 * row * this.nodes;
    if (this.index[4 * row] === 0) source.describe(at, this.nodes);
    this.index[4 * row] = 1;
    return at;
  }

  /** The address of a row's numbers. Only the nodes in use are stored, one row after the other, to be read fast. */
  data(row: number, first: number, last: number, source: Source): number {
    const { index, width } = this;
    const from = index[4 * row + 1],
      end = index[4 * row + 2],
      old = index[4 * row + 3];
    if (first >= from && last < end) return old;
    const newFrom = (index[4 * row + 1] = end > 0 ? Math.min(first, from) : first);
    const newEnd = (index[4 * row + 2] = Math.max(last + 1, end));
    const data = (index[4 * row + 3] = allocate((newEnd - newFrom) * width) - newFrom * width);
    if (end > 0) heap.copyWithin(data + from * width, old + from * width, old + end * width);
    for (let n = newFrom; n < newEnd; n++) if (n < from || n >= end) source.tabulate(n, data);
    return data;
  }
}

/** Computes the selected row for a table. */
export interface Source {
  describe(at: number, nodes: number): void;
  tabulate(n: number, data: number): void;
}

/** The tables of one piece, by the axes of their grids. */
export class Tables {
  private readonly known = new Cache<number, Table>();

  constructor(private readonly width: number) {}

  /** A table of at least this size, with room in the heap to fill all of it. */
  atLeast(key: number, planes: number, rows: number, nodes: number): Table | undefined {
    const old = this.known.get(key);
    const fits = old && old.planes >= planes && old.rows >= rows && old.nodes >= nodes;
    // A little room to spare saves building the table again when an axis gains a node.
    if (fits) [planes, rows, nodes] = [old.planes, old.rows, old.nodes];
    else
      [planes, rows, nodes] = [
        Math.max(planes + 3, old?.planes ?? 0),
        Math.max(rows + 3, old?.rows ?? 0),
        Math.max(nodes + 2, old?.nodes ?? 0),
      ];
    const size = planes * rows * nodes * (2 + this.width);
    if (size > MAX_TABLE) return undefined;
    if (free + size > heap.length) {
      charge(Infinity);
      free = TABLES;
    } else if (fits) return old;
    return this.known.set(key, new Table(planes, rows, nodes, this.width), 16 * planes * rows + 400);
  }
}
