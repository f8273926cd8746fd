// The theta method's grid. The weight of a node separates into one factor for each axis and exp(−p² flow);
// all the rest depends on neither masses nor poles, and is tabulated for a periodic cube at rest.
import { fillUncancelled, leadingForm, multiplicity, setDirections, typicalWinding } from "../lattice/box.js";
import { sumOneWinding } from "../lattice/one-winding.js";
import type { Piece } from "../piece.js";
import { heap } from "../rows/heap.js";
import {
  BOUNDS,
  EXPONENTS,
  LINE,
  LINE_STRIDE,
  PLANE_LINE,
  ROW_LINE,
  SCRATCH,
  XI_WEIGHTS,
} from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import { type Axis, AXIS_IDS } from "./axis.js";
import { Columns, type Rows } from "./columns.js";
import { chooseAxes, isLopsided } from "./resolution.js";
import { logFactorial, node, type Setting } from "./setting.js";
import { type Source, type Table, Tables } from "./table.js";
import { type Tally, widthFor } from "./tally.js";
import type { Grid } from "./trapezoid.js";
import { XiWeights } from "./xi-weights.js";

/** A table is good for any tolerance. */
const TABLE_DEPTH = 40;

/** Closer to the threshold, the exponent cancels too much for the single precision in which a table is scanned. */
const SMALLEST_GAP = 1e-3;

/** A piece keeps its grid, and with it its tables, from call to call. */
export class SchwingerGrid implements Grid, Source, Rows {
  readonly lengths: [number, number, number] = [1, 1, 1];
  readonly width: number;
  readonly columns: Columns | undefined;
  deepRim = false;
  table: Table | undefined;
  private readonly tables: Tables | undefined;
  private readonly xi: XiWeights | undefined;
  private readonly weights: Float64Array;
  private setting!: Setting;
  private depth = 0;
  /** For λ₁, then λ₂ or u, then λ₃. */
  private axes: Axis[] = [];
  // The selected row, and the row whose ξ weights are in the node.
  private i = 0;
  private j = 0;
  private parity = 0;
  private weighted = -1;

  constructor(private readonly piece: Piece) {
    const { poleCase, epsilon, frame, derivative } = piece.options;
    const columns = frame === "rest" ? poleCase.columnCounts?.[derivative] : undefined;
    this.columns = columns === undefined ? undefined : new Columns(piece, columns, this);
    this.width = this.columns?.width ?? widthFor(piece.count);
    this.tables =
      frame === "rest" && (this.columns || (poleCase.massless && !epsilon)) ? new Tables(this) : undefined;
    this.weights = new Float64Array(poleCase.weightCount ?? 0);
    this.xi = poleCase.addWeights && new XiWeights(poleCase.addWeights, this.weights.length);
  }

  /** Returns false if an axis would be too long. */
  layOut(setting: Setting, level: number, depth: number): boolean {
    const { lengths } = this;
    const { masses, powers, point } = setting;
    const axes = chooseAxes(setting, level, depth, lengths);
    if (lengths.includes(Infinity)) return false;
    axes[0].extendTo((lengths[2] = 4 * Math.ceil(lengths[2] / 4)));
    this.setting = setting;
    this.depth = depth;
    this.axes = axes;
    this.weighted = -1;
    // Part of a rim of columns can cancel in the kernels. The others grow towards their rim.
    this.deepRim = this.columns !== undefined || this.piece.options.shape === "bubble" || isLopsided(setting);
    const { order } = this.piece.options;
    this.xi?.start(point.masses[order[1]], point.masses[order[2]]);
    heap[ROW_LINE] = heap[PLANE_LINE] = 0;
    let key = 0;
    for (let a = 0; a < axes.length; a++) {
      const { lambda, logLambda, logWeight, id } = axes[a];
      const power = powers[a] - 1,
        massSq = masses[a] * masses[a],
        norm = logFactorial(power);
      for (let k = 0; k < lengths[2 - a]; k++) {
        const at = a === 0 ? LINE + (k & 1) * LINE_STRIDE + (k >> 1) : (a === 1 ? ROW_LINE : PLANE_LINE) + k;
        heap[at] = logWeight[k] + power * logLambda[k] - lambda[k] * massSq - norm;
      }
      key = key * AXIS_IDS + id;
    }
    this.table = setting.gap > SMALLEST_GAP ? this.tables?.forGrid(key) : undefined;
    return true;
  }

  select(i: number, j: number, parity: number): number {
    const count = this.lengths[2] >> 1;
    this.describe(this.axes.length === 3 ? i : parity, j, SCRATCH, count);
    return loops.weigh(i, j, parity, SCRATCH, SCRATCH + count);
  }

  private moveToRow(plane: number, j: number): void {
    const three = this.axes.length === 3;
    this.i = three ? plane : 0;
    this.j = j;
    this.parity = three ? (plane + j) & 1 : plane;
  }

  private moveTo(n: number): void {
    const { axes } = this;
    node.lambda1 = axes[0].lambda[this.parity + 2 * n];
    if (axes.length > 1) node.u = node.lambda2 = axes[1].lambda[this.j];
    if (axes.length > 2) node.lambda3 = axes[2].lambda[this.i];
    this.piece.options.family.prepare(node);
  }

  /** The envelope is roughly the logarithm of measure × lattice sum. */
  describe(plane: number, j: number, flow: number, nodes: number): void {
    const { axes } = this;
    const { box } = this.setting;
    this.moveToRow(plane, j);
    // A table can be larger than the grid.
    for (let a = 0; a < axes.length; a++) axes[a].extendTo(a === 0 ? 2 * nodes : (a === 1 ? j : plane) + 1);
    for (let n = 0; n < nodes; n++) {
      this.moveTo(n);
      heap[flow + n] = node.flow;
      heap[flow + nodes + n] =
        Math.log(Math.abs(node.measure) * multiplicity(node, box)) - leadingForm(node, box);
    }
  }

  tabulate(plane: number, j: number, n: number, data: number): void {
    this.moveToRow(plane, j);
    this.computeNode(n, TABLE_DEPTH, data);
  }

  evaluate(first: number, last: number, floor: number, tally: Tally): number {
    const { depth, setting, piece } = this;
    if (this.xi && !this.columns && this.weighted !== this.j) {
      const u = this.uOf((this.weighted = this.j));
      this.integrateXi(u, depth, u, depth);
      this.loadXi(u, 0);
    }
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
    else if (box.atRest) loops.sumTwoWindingsAtRest(node.formR, node.formS, node.formN, depth);
    else {
      setDirections(node, box);
      loops.sumTwoWindings(node.formR, node.formS, node.formN, depth);
    }
    if (epsilon)
      node.measure *=
        node.epsilon + node.epsilonSlope * Math.log(this.axes.length > 1 ? node.T : node.lambda1);
    const at = data + n * width;
    heap[at + width - 1] = 0;
    if (!this.columns) return piece.evaluate(node, node.measure, heap, at);
    poleCase.columns?.(node);
    const { summed } = this.columns;
    for (let c = 0; c < summed.length; c++) heap[at + c] = node.measure * node.v[summed[c]];
  }

  uOf(j: number): number {
    return this.axes.length > 1 ? this.axes[1].lambda[j] : NaN;
  }

  integrateXi(u1: number, depth1: number, u2: number, depth2: number): void {
    const { poles } = this.piece.options;
    const more = 1.5 * (poles[1] + poles[2] - 2) + 1;
    this.xi?.integrate(u1, depth1 + more, u2, depth2 + more);
  }

  loadXi(u: number, side: number): void {
    const { weights } = this;
    node.u = u;
    node.w = weights;
    for (let k = 0; k < weights.length; k++) weights[k] = heap[XI_WEIGHTS + 2 * k + side];
  }
}
