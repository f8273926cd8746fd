// Which nodes of sector rs count. A rough size of each term decides that: it has the weights and the nearest windings,
// but not the kernels. What it leaves out is measured at the ends of the rows and by samples.
import { leadingForm } from "../lattice/box.js";
import type { Node } from "../node.js";
import { sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import type { Axis } from "../quadrature/axis.js";
import { MAX_DEPTH } from "../quadrature/rule.js";
import type { Simplex } from "../quadrature/simplex.js";
import type { Span } from "../simd/table.js";
import { sampleWeight } from "../simd/tally.js";
import { weightAt } from "./simplex-grid.js";

/** The row of the node (i, j) of the simplex. */
export interface Row extends Span {
  readonly i: number;
  readonly j: number;
}

/** What is kept for a row: the coefficients of m₁², m₂², m₃² and p² in Z, and then the parts of the rough size. */
const IN_Z = 4;
/** The nearest windings have the weight exp(−Y/λ). */
const Y = 4;
const LOG_CROWDED = 5;
const LOG_WEIGHT = 6;
const FIELDS = 7;

const decayAt = (from: Float64Array, at: number, { m1sq, m2sq, m3sq, p2 }: Node) =>
  from[at] * m1sq + from[at + 1] * m2sq + from[at + 2] * m3sq + from[at + 3] * p2;

/** Z for the row at this position, with the node's masses and p². The row's terms have the weight exp(−λZ). */
export const decayOf = (coefficients: Float64Array, position: number, node: Node) =>
  decayAt(coefficients, IN_Z * position, node);

/** At large λ many windings count, and their sum grows like λ³. It is crowded so from about where Y/λ = 3. */
const CROWDING = 3;

/** The rows of one integrand on one simplex, in one geometry. */
export class RadialRows {
  private readonly shapes: Float64Array;

  constructor(readonly count: number) {
    this.shapes = new Float64Array(FIELDS * count);
  }

  get bytes(): number {
    return this.shapes.byteLength;
  }

  /** The coefficients of Z for these rows, for `decayOf`. */
  coefficientsOf(rows: readonly Row[]): Float64Array {
    const coefficients = new Float64Array(IN_Z * rows.length);
    rows.forEach(({ row }, position) => {
      for (let c = 0; c < IN_Z; c++) coefficients[IN_Z * position + c] = this.shapes[FIELDS * row + c];
    });
    return coefficients;
  }

  /** The rows that reach within `depth` of the peak, and samples of the others: two nodes at the top of each. */
  choose(piece: Piece, simplex: Simplex, lambdas: Axis, depth: number): { kept: Row[]; samples: Row[] } {
    const { shapes } = this;
    const { v, exp } = lambdas;
    const end = lambdas.length - 2;
    // The three Schwinger weights have λ^n with dλ, and the measure has λ^(−4).
    const power = sumOf(piece.poles) - 4;
    const levelAt = (at: number, Z: number, k: number) => {
      const crowding = v[k] - shapes[at + LOG_CROWDED];
      return (
        shapes[at + LOG_WEIGHT] +
        power * v[k] +
        (crowding > 0 ? CROWDING * crowding : 0) -
        Z * exp[k] -
        shapes[at + Y] / exp[k]
      );
    };

    // Each row's top is found by climbing from that of the row before.
    const tops: { number: number; Z: number; top: number; level: number }[] = [];
    let peak = -Infinity,
      top = lambdas.before(1 / piece.total);
    for (const number of simplex.nodes()) {
      const at = FIELDS * (number >> 1);
      if (shapes[at + Y] === 0) this.describe(piece, simplex, number, at);
      const Z = decayAt(shapes, at, piece.integrand.node);
      let level = levelAt(at, Z, top);
      for (let next; top < end && (next = levelAt(at, Z, top + 1)) > level; top++) level = next;
      for (let next; top > 0 && (next = levelAt(at, Z, top - 1)) > level; top--) level = next;
      if (level > peak) peak = level;
      if (level > peak - MAX_DEPTH) tops.push({ number, Z, top, level });
    }

    const floor = peak - depth;
    const kept: Row[] = [],
      samples: Row[] = [];
    for (const { number, Z, top, level } of tops) {
      const row = number >> 1,
        i = Math.floor(number / simplex.columns),
        j = number % simplex.columns;
      if (level > floor) {
        // A row goes on to the first node below the floor at either end.
        let from = top,
          last = top + 1;
        while (last <= end && levelAt(FIELDS * row, Z, last) > floor) last++;
        while (from > 0 && levelAt(FIELDS * row, Z, --from) > floor);
        kept.push({ row, i, j, from, to: lambdas.evenEnd(from, last) });
      } else if (level > peak - MAX_DEPTH && sampleWeight(2, i, j) > 0)
        samples.push({ row, i, j, from: top, to: top + 2 });
    }
    return { kept, samples };
  }

  private describe(piece: Piece, simplex: Simplex, number: number, at: number): void {
    const i = Math.floor(number / simplex.columns),
      j = number % simplex.columns;
    const { node } = piece.integrand;
    simplex.moveTo(i, j, node);
    node.lambda1 = node.x;
    node.lambda2 = node.y;
    node.lambda3 = node.z;
    const weight = Math.abs(weightAt(piece, simplex, i, j, piece.poles));
    const nearest = leadingForm(node, piece.box);
    this.shapes.set(
      [node.x, node.y, node.z, node.flow, nearest, Math.log(nearest / CROWDING), Math.log(weight)],
      at,
    );
  }
}
