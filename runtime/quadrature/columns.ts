// Sector r at rest. All that depends on λ₁ is summed first, as columns, and the kernels run once for each u.
import type { ColumnSum, Terms } from "../kernels.js";
import type { Piece } from "../piece.js";
import { power } from "../power.js";
import { heap, integers } from "../rows/heap.js";
import {
  COEFFICIENTS,
  COLUMN_SUMS,
  DERIVED,
  FACTORS,
  HEIGHTS,
  KERNEL_SUMS,
  MAX_TERMS,
  MAX_WIDTH,
  POWERS,
  RELATION,
  SUMS,
  TERMS,
} from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import { node } from "./setting.js";
import { widthFor } from "./tally.js";

/** What the kernels need besides the columns. */
export interface Rows {
  /** The value of u in a row. */
  uOf(j: number): number;
  /** Puts the ξ integrals into one side of the heap's XI_WEIGHTS, and with `toNode` into the node too. */
  integrateXi(u: number, depth: number, side: number, toNode: boolean): void;
}

/** Lists as the loops read them: for each, its length and then its items. */
const packed = (lists: number[][][]) =>
  Int32Array.from(lists.flatMap((list) => [list.length, ...list.flat()]));

export class Columns {
  /** Which of the columns in `node.v` are summed over λ₁, and their number as a width. */
  readonly summed: readonly number[];
  readonly width: number;
  /** How many columns a row has, with those that follow from the summed ones. */
  readonly count: number;
  private readonly derived: Int32Array;
  private readonly relation: Int32Array;
  /** Where the kernels come multiplied out, the loops apply them, with these factors. Others are called. */
  private readonly terms: Int32Array | undefined;
  private readonly powers: readonly number[];

  constructor(
    private readonly piece: Piece,
    count: number,
    private readonly rows: Rows,
  ) {
    const all = piece.calls.map(({ kernel }) => kernel.terms?.(node));
    const expanded = all.every((terms) => terms !== undefined) && fits(all) ? all : [];
    const distinct = (factor: "u" | "v") => [...new Set(expanded.flatMap((terms) => terms[factor]))];
    const needed = expanded.length > 0 ? distinct("v") : Array.from({ length: count }, (_, c) => c);
    const rules = expanded.length > 0 ? (piece.options.poleCase.columnSums ?? []) : [];
    const { summed, sums } = fewestColumns(
      needed,
      rules.filter((rule) => Math.max(...rule) < count),
    );
    this.summed = summed;
    this.width = widthFor(summed.length);
    this.count = widthFor(this.width + sums.length);
    const place = (column: number) =>
      SUMS *
      (summed.includes(column) ? summed.indexOf(column) : this.width + sums.findIndex(([c]) => c === column));
    this.derived = Int32Array.from(sums.flat(), place);
    this.powers = [...new Set([1, ...distinct("u")])];
    const addresses = ({ u, w, v }: Terms) =>
      u.map((_, t) => [2 * this.powers.indexOf(u[t]), 2 * w[t], place(v[t])]);
    this.terms = expanded.length > 0 ? packed(expanded.map(addresses)) : undefined;
    this.relation = packed(
      piece.feeds.map((_, c) => piece.terms.filter(({ to }) => to === c).map(({ from }) => [SUMS * from])),
    );
  }

  /** Adds the rows whose columns have been summed to the tally. */
  combine(count: number): void {
    const { piece, terms, rows } = this;
    integers.set(this.relation, RELATION);
    heap.set(piece.factors, FACTORS);
    if (terms) this.loadTerms(terms);
    for (let j = 0; j < count; j += 2) {
      if (heap[HEIGHTS + j] === 0 && heap[HEIGHTS + j + 1] === 0) continue;
      for (let row = j; row < j + 2; row++) {
        // A row with no nodes has columns of 0, and borrows the rest from its neighbour.
        const like = heap[HEIGHTS + row] > 0 ? row : row ^ 1;
        if (like !== row && !terms) {
          for (let at = row & 1; at < piece.calls.length * SUMS; at += 2) heap[KERNEL_SUMS + at] = 0;
          continue;
        }
        const u = rows.uOf(like);
        rows.integrateXi(u, heap[HEIGHTS + like], row & 1, !terms);
        if (terms) this.loadPowers(u, row & 1);
        else this.callKernels(row);
      }
      if (terms) loops.addByTerms(j, this.derived.length / 3, piece.calls.length, piece.count);
      else loops.addComponents(j, piece.count);
    }
  }

  private loadTerms(terms: Int32Array): void {
    integers.set(terms, TERMS);
    integers.set(this.derived, DERIVED);
    let at = COEFFICIENTS;
    for (const { kernel } of this.piece.calls) {
      const coefficients = kernel.terms?.(node).coefficients ?? [];
      heap.set(coefficients, at);
      at += coefficients.length;
    }
  }

  private loadPowers(u: number, side: number): void {
    const { powers } = this;
    for (let a = 0; a < powers.length; a++) heap[POWERS + 2 * a + side] = power(u, powers[a]);
  }

  private callKernels(j: number): void {
    const { count, summed } = this;
    const { calls } = this.piece;
    const { v } = node;
    for (let sum = j & 1; sum < SUMS; sum += 2) {
      const from = COLUMN_SUMS + (j >> 1) * count * SUMS + sum;
      for (let c = 0; c < summed.length; c++) v[c] = heap[from + c * SUMS];
      for (let k = 0; k < calls.length; k++)
        heap[KERNEL_SUMS + k * SUMS + sum] = calls[k].kernel(node, 0, 0, 0);
    }
  }
}

/** The columns to sum, and the rules that give the other needed ones, in an order in which they can be applied. */
function fewestColumns(needed: readonly number[], rules: readonly ColumnSum[]) {
  const summed = new Set<number>();
  const sums = new Set<ColumnSum>();
  const provide = (column: number) => {
    const rule = rules.find(([c]) => c === column);
    if (!rule) return void summed.add(column);
    rule.slice(1).forEach(provide);
    sums.add(rule);
  };
  needed.forEach(provide);
  return summed.size < needed.length
    ? { summed: [...summed], sums: [...sums] }
    : { summed: needed, sums: [] };
}

function fits(all: readonly Terms[]): boolean {
  const powers = all.flatMap(({ u }) => u);
  return powers.length + all.length <= MAX_TERMS && new Set(powers).size < MAX_WIDTH;
}
