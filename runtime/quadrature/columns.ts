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
  /** Puts the ξ integrals of two rows into the heap's XI_WEIGHTS. */
  integrateXi(u1: number, depth1: number, u2: number, depth2: number): void;
  /** Gives the node this u, and the ξ integrals of the first or second row. */
  loadXi(u: number, side: number): void;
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
      const even = heap[HEIGHTS + j],
        odd = heap[HEIGHTS + j + 1];
      if (even === 0 && odd === 0) continue;
      // A row with no nodes has columns of 0, and borrows its u from its neighbour.
      const u1 = rows.uOf(even > 0 ? j : j + 1),
        u2 = rows.uOf(odd > 0 ? j + 1 : j);
      rows.integrateXi(u1, even, u2, odd);
      if (terms) {
        this.loadPowers(u1, u2);
        loops.addByTerms(j, this.derived.length / 3, piece.calls.length, piece.count);
      } else {
        this.callKernels(j, u1);
        this.callKernels(j + 1, u2);
        loops.addComponents(j, piece.count);
      }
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

  private loadPowers(u1: number, u2: number): void {
    const { powers } = this;
    for (let a = 0; a < powers.length; a++) {
      heap[POWERS + 2 * a] = power(u1, powers[a]);
      heap[POWERS + 2 * a + 1] = power(u2, powers[a]);
    }
  }

  private callKernels(j: number, u: number): void {
    const { count, summed } = this;
    const { calls } = this.piece;
    const { v } = node;
    const hasNodes = heap[HEIGHTS + j] > 0;
    this.rows.loadXi(u, j & 1);
    for (let sum = j & 1; sum < SUMS; sum += 2) {
      const from = COLUMN_SUMS + (j >> 1) * count * SUMS + sum;
      for (let c = 0; c < summed.length; c++) v[c] = heap[from + c * SUMS];
      for (let k = 0; k < calls.length; k++)
        heap[KERNEL_SUMS + k * SUMS + sum] = hasNodes ? calls[k].kernel(node, 0, 0, 0) : 0;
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
