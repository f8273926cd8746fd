// The theta method's grid. The weight of a node separates into one factor for each axis and exp(−p² flow);
// all the rest depends on neither masses nor poles, and is tabulated for a periodic cube at rest.
import { fillUncancelled, leadingForm, multiplicity, typicalWinding } from "../lattice/box.js";
import { sumOneWinding } from "../lattice/one-winding.js";
import { sumTwoWindings } from "../lattice/two-windings.js";
import type { Piece } from "../piece.js";
import { BOUNDS, EXPONENTS, heap, LINE, MAX_ROW, SCRATCH } from "../rows/heap.js";
import { weigh } from "../rows/loops.js";
import { type Axis, AXIS_IDS } from "./axis.js";
import { chooseAxes } from "./resolution.js";
import { logFactorial, node, type Setting } from "./setting.js";
import { type Source, type Table, Tables } from "./table.js";
import { type Tally, widthFor } from "./tally.js";
import type { Grid } from "./trapezoid.js";
import { integrateXi } from "./xi-weights.js";

/** A table is good for any tolerance. Without one, the rest frame still gives the same digits. */
const TABLE_DEPTH = 40;

/** The logarithms of the Schwinger weights on the two outer axes. */
const OUTER = [new Float64Array(2 * MAX_ROW), new Float64Array(2 * MAX_ROW)];

/** A piece keeps its grid, and with it its tables, from call to call. */
export class SchwingerGrid implements Grid, Source {
  readonly lengths: [number, number, number] = [1, 1, 1];
  readonly width: number;
  readonly combines: boolean;
  private readonly tables: Tables | undefined;
  private readonly weights: Float64Array;
  private setting!: Setting;
  private depth = 0;
  /** For λ₁, then λ₂ or u, then λ₃. */
  private axes: Axis[] = [];
  private table: Table | undefined;
  // The selected row, its number in the table, and the row whose ξ weights are at hand.
  private i = 0;
  private j = 0;
  private parity = 0;
  private row = 0;
  private weighted = -1;

  constructor(private readonly piece: Piece) {
    const { poleCase, epsilon, frame, derivative } = piece.options;
    const columns = frame === "rest" ? poleCase.columnCounts?.[derivative] : undefined;
    this.combines = columns !== undefined;
    this.width = widthFor(columns ?? piece.count);
    this.tables =
      frame === "rest" && (this.combines || (poleCase.massless && !epsilon))
        ? new Tables(this.width)
        : undefined;
    this.weights = new Float64Array(poleCase.weightCount ?? 0);
  }

  /** Returns false if an axis would be too long. */
  layOut(setting: Setting, level: number, depth: number): boolean {
    const { lengths } = this;
    const { masses, powers } = setting;
    const axes = chooseAxes(setting, level, depth, lengths);
    axes[0].extendTo((lengths[2] = 4 * Math.ceil(lengths[2] / 4)));
    if (Math.max(lengths[0], lengths[1], lengths[2]) > 2 * MAX_ROW) return false;
    this.setting = setting;
    this.depth = depth;
    this.axes = axes;
    this.weighted = -1;
    OUTER[0][0] = OUTER[1][0] = 0;
    let key = 0;
    for (let a = 0; a < axes.length; a++) {
      const { lambda, logLambda, logWeight, id } = axes[a];
      const power = powers[a] - 1,
        massSq = masses[a] * masses[a],
        norm = logFactorial(power);
      for (let k = 0; k < lengths[2 - a]; k++) {
        const exponent = logWeight[k] + power * logLambda[k] - lambda[k] * massSq - norm;
        if (a === 0) heap[LINE + (k & 1) * MAX_ROW + (k >> 1)] = exponent;
        else OUTER[a - 1][k] = exponent;
      }
      key = key * AXIS_IDS + id;
    }
    // With fewer than three axes, the two parities take the place of the planes.
    this.table = this.tables?.atLeast(key, axes.length === 3 ? lengths[0] : 2, lengths[1], lengths[2] / 2);
    return true;
  }

  select(i: number, j: number, parity: number): number {
    const { table } = this;
    const count = this.lengths[2] >> 1;
    this.i = i;
    this.j = j;
    this.parity = parity;
    this.row = (this.axes.length === 3 ? i : parity) * (table?.rows ?? 0) + j;
    const flow = table ? table.shape(this.row, this) : SCRATCH;
    if (!table) this.describe(SCRATCH, count);
    const envelope = flow + (table?.nodes ?? count);
    return weigh(flow, envelope, LINE + parity * MAX_ROW, count, OUTER[1][i] + OUTER[0][j], this.setting.p2);
  }

  private moveTo(n: number): void {
    const { axes } = this;
    node.lambda1 = axes[0].lambda[this.parity + 2 * n];
    if (axes.length > 1) node.u = node.lambda2 = axes[1].lambda[this.j];
    if (axes.length > 2) node.lambda3 = axes[2].lambda[this.i];
    this.piece.options.family.prepare(node);
  }

  /** The envelope is roughly the logarithm of measure × lattice sum. */
  describe(flow: number, nodes: number): void {
    const { box } = this.setting;
    this.axes[0].extendTo(2 * nodes);
    for (let n = 0; n < nodes; n++) {
      this.moveTo(n);
      heap[flow + n] = node.flow;
      heap[flow + nodes + n] =
        Math.log(Math.abs(node.measure) * multiplicity(node, box)) - leadingForm(node, box);
    }
  }

  evaluate(first: number, last: number, floor: number, tally: Tally): number {
    const { table } = this;
    return table ? table.data(this.row, first, last, this) : this.evaluateAnew(first, last, floor, tally);
  }

  tabulate(n: number, data: number): void {
    this.computeNode(n, TABLE_DEPTH, data);
  }

  private evaluateAnew(first: number, last: number, floor: number, tally: Tally): number {
    const { depth, setting, piece } = this;
    if (!this.combines) this.integrateXi(depth);
    const sampled = !setting.box.atRest && this.i % 2 === 0 && this.j % 2 === 0 && this.parity === 0;
    for (let n = first; n <= last; n++) {
      const above = heap[BOUNDS + n] - floor;
      this.computeNode(
        n,
        setting.box.atRest ? TABLE_DEPTH : Math.min(depth, Math.max(0, above)) + 4,
        SCRATCH,
      );
      if (!sampled || above < depth - 4) continue;
      // One node in 2^d, near the peak, tells how large the terms are before their phases cancel.
      const size = multiplicity(node, setting.box) * Math.exp(-leadingForm(node, setting.box));
      fillUncancelled(node, setting.box, size, typicalWinding(node, setting.box), node.sum);
      piece.addTermSizes(
        node,
        node.measure * Math.exp(heap[EXPONENTS + n]) * 2 ** this.axes.length,
        tally.uncancelled,
      );
    }
    return SCRATCH;
  }

  private computeNode(n: number, depth: number, data: number): void {
    const { piece, width } = this;
    const { box } = this.setting;
    const { poleCase, epsilon } = piece.options;
    this.moveTo(n);
    if (box.windings === 1) sumOneWinding(node, box, depth);
    else sumTwoWindings(node, box, depth);
    if (epsilon)
      node.measure *=
        node.epsilon + node.epsilonSlope * Math.log(this.axes.length > 1 ? node.T : node.lambda1);
    const at = data + n * width;
    heap[at + width - 1] = 0;
    if (!this.combines) return piece.evaluate(node, node.measure, heap, at);
    poleCase.columns?.(node);
    for (let c = 0; c < width; c++) heap[at + c] = node.measure * node.v[c];
  }

  combine(from: number, to: number, depth: number, sizes?: Float64Array): void {
    const { piece, width } = this;
    const { v } = node;
    this.integrateXi(depth);
    const all = heap;
    for (let c = 0; c < width; c++) {
      v[c] = all[from + c];
      all[from + c] = 0;
    }
    piece.evaluate(node, 1, heap, to);
    if (sizes && !piece.direct) piece.addLastTermSizes(2, sizes);
  }

  private integrateXi(depth: number): void {
    const { order, poles, poleCase } = this.piece.options;
    if (!poleCase.addWeights || this.weighted === this.j) return;
    const { masses } = this.setting.point;
    this.weighted = this.j;
    node.u = this.axes[1].lambda[this.j];
    node.w = this.weights;
    integrateXi(
      poleCase.addWeights,
      node.u,
      masses[order[1]],
      masses[order[2]],
      depth + 1.5 * (poles[1] + poles[2] - 2) + 3,
      node.w,
    );
  }
}
