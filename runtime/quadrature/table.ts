// What a grid has that does not depend on the point. A table lives in the heap and is filled as it is needed.
import { Cache, charge } from "../cache.js";
import { heap, integers } from "../rows/heap.js";
import {
  DATA,
  END,
  FIRST,
  LAST,
  MAX_TABLE,
  MIXED,
  QUAD_FIELDS,
  STORED_END,
  STORED_FROM,
  TABLES,
} from "../rows/layout.js";
import { loops } from "../rows/loops.js";

/** A table that has to grow once will have to again, so it grows by this much more on each axis. */
const SPARE = 2;

let free = TABLES;

function allocate(size: number): number {
  return (free += size) - size;
}

/** Computes the rows of a table. With fewer than three axes, the two parities take the place of the planes. */
export interface Source {
  readonly lengths: readonly number[];
  readonly width: number;
  /** Writes the flows of a row's nodes, and after them their envelopes. */
  describe(plane: number, j: number, at: number, nodes: number): void;
  tabulate(plane: number, j: number, n: number, data: number): void;
}

export class Table {
  private readonly shapes: number;
  /** In words: the same in single precision, for scan.ts. */
  private readonly copies: number;
  /** In words. For each row: the nodes in use, those that are stored, and where node 0's numbers would be. */
  private readonly index: number;
  /** The rows of a plane, with those that fill up its last four. */
  private readonly stride: number;

  constructor(
    private readonly source: Source,
    readonly planes: number,
    readonly rows: number,
    readonly nodes: number,
    smaller?: Table,
  ) {
    const stride = (this.stride = 4 * Math.ceil(rows / 4));
    this.shapes = allocate(2 * planes * stride * nodes);
    this.copies = 2 * allocate(planes * stride * nodes);
    this.index = 2 * allocate((planes * stride * QUAD_FIELDS) / 8);
    integers.fill(0, this.index, this.fieldsOf(planes, 0));
    for (let plane = 0; plane < planes; plane++) {
      for (let j = 0; j < rows; j++)
        source.describe(plane, j, this.shapes + 2 * (plane * stride + j) * nodes, nodes);
      if (smaller && plane < smaller.planes)
        integers.copyWithin(
          this.fieldsOf(plane, 0),
          smaller.fieldsOf(plane, 0),
          smaller.fieldsOf(plane + 1, 0),
        );
    }
    this.select();
    loops.copyShapes(planes * stride);
  }

  private fieldsOf(plane: number, j: number): number {
    return this.index + QUAD_FIELDS * ((plane * this.stride + j) >> 2) + (j & 3);
  }

  /** Makes this the table that the loops work on. */
  select(): void {
    loops.setTable(this.shapes, this.copies, this.index, this.stride, this.nodes);
  }

  /** Computes the nodes in use that are not stored yet. */
  complete(): void {
    const [planes, rows] = this.source.lengths;
    for (let plane = 0; plane < Math.max(2, planes); plane++)
      for (let j = 0; j < rows; j++) this.completeRow(plane, j);
  }

  /** Only the nodes in use are stored, one row after the other, to be read fast. */
  private completeRow(plane: number, j: number): void {
    const { source } = this;
    const { width } = source;
    const fields = this.fieldsOf(plane, j);
    const first = integers[fields + FIRST],
      last = integers[fields + LAST],
      from = integers[fields + STORED_FROM],
      end = integers[fields + STORED_END],
      old = integers[fields + DATA];
    if (last < 0 || (first >= from && last < end)) return;
    // A row that has to grow gets a node to spare.
    const newFrom = end === 0 ? first : first < from ? Math.max(0, first - 1) : from;
    const newEnd = end === 0 ? last + 1 : last >= end ? Math.min(this.nodes, last + 2) : end;
    const data = allocate((newEnd - newFrom) * width) - newFrom * width;
    if (end > 0) heap.copyWithin(data + from * width, old + from * width, old + end * width);
    for (let n = newFrom; n < newEnd; n++) if (n < from || n >= end) source.tabulate(plane, j, n, data);
    integers[fields + STORED_FROM] = newFrom;
    integers[fields + STORED_END] = newEnd;
    integers[fields + DATA] = data;
    integers[fields + MIXED] = loops.changesSign(data + newFrom * width, newEnd - newFrom);
  }
}

/** The tables of one piece, by the axes of their grids. */
export class Tables {
  private readonly known = new Cache<number, Table>();

  constructor(private readonly source: Source) {}

  /** A table that holds the source's grid, with room in the heap to fill all of it. */
  forGrid(key: number): Table | undefined {
    const { lengths, width } = this.source;
    const sizeOf = (planes: number, rows: number, nodes: number) =>
      planes * (rows + 3) * (nodes * (3 + width) + QUAD_FIELDS / 8);
    let [planes, rows, nodes] = [Math.max(2, lengths[0]), lengths[1], lengths[2] / 2];
    // Whether there is a table must not depend on earlier calls: without one, the last digits differ.
    if (sizeOf(planes, rows, nodes) > MAX_TABLE) return undefined;
    let old = this.known.get(key);
    const grows = old && (planes > old.planes || rows > old.rows || nodes > old.nodes);
    const room = (needed: number, has = 0) => Math.max(grows && needed > 2 ? needed + SPARE : needed, has);
    const both = [room(planes, old?.planes), room(rows, old?.rows), room(nodes, old?.nodes)] as const;
    if (free + sizeOf(...both) <= END) [planes, rows, nodes] = both;
    else {
      charge(Infinity);
      free = TABLES;
      old = undefined;
    }
    if (old?.planes === planes && old.rows === rows && old.nodes === nodes) return old;
    return this.known.set(key, new Table(this.source, planes, rows, nodes, old), 400);
  }
}
