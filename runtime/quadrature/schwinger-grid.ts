// The theta method's grid. The weight of a node separates into one factor for each axis and exp(−p² flow);
// all the rest depends on neither masses nor poles, and is tabulated for a periodic cube at rest.
import { Cache, charge } from "../cache.js";
import { fillUncancelled, leadingForm, multiplicity, typicalWinding } from "../lattice/box.js";
import { sumOneWinding } from "../lattice/one-winding.js";
import { sumTwoWindings } from "../lattice/two-windings.js";
import { REST_MOMENT_COUNT } from "../moments.js";
import type { Piece } from "../piece.js";
import type { Axis } from "./axis.js";
import { chooseAxes } from "./resolution.js";
import { logFactorial, node, type Setting } from "./setting.js";
import type { Grid, Tally } from "./trapezoid.js";
import { integrateXi } from "./xi-weights.js";

/** A table is good for any tolerance. */
const TABLE_DEPTH = 40;
const MAX_TABULATED_NODES = 300_000;

/** What a row has that does not depend on the point. */
class Row {
  readonly flow: number[] = [];
  /** The logarithm of measure × lattice sum, roughly. */
  readonly envelope: number[] = [];
  /** The kernels' values, or the lattice sums if kernels depend on masses. Filled from `first` to `last`. */
  data = new Float64Array(0);
  first = 0;
  last = -1;
}

/** Buffers and tables that a piece keeps from call to call. */
class Workspace {
  readonly tables = new Cache<string | number, Row[][]>();
  readonly scratch = new Row();
  readonly weights: Float64Array;
  /** By axis, the logarithm of each node's Schwinger weight. */
  lines: Float64Array[] = [];
  bounds = new Float64Array(0);
  exponents = new Float64Array(0);
  values = new Float64Array(0);

  constructor(private readonly piece: Piece) {
    this.weights = new Float64Array(piece.options.poleCase.weightCount ?? 0);
  }

  reserve(length: number): void {
    if (length <= this.bounds.length) return;
    const buffer = (perNode = 1) => new Float64Array(2 * length * perNode);
    [this.bounds, this.exponents, this.values] = [buffer(), buffer(), buffer(this.piece.count)];
    this.lines = [buffer(), buffer(), buffer()];
    charge(16 * length * (5 + this.piece.count));
  }
}

const workspaces = new WeakMap<Piece, Workspace>();

export class SchwingerGrid implements Grid {
  readonly lengths: [number, number, number] = [1, 1, 1];
  readonly bounds: Float64Array;
  readonly exponents: Float64Array;
  /** For λ₁, then λ₂ or u, then λ₃. */
  private readonly axes: Axis[];
  private readonly work: Workspace;
  private readonly table: Row[][] | undefined;
  private row: Row;
  private i = 0;
  private j = 0;

  constructor(
    private readonly setting: Setting,
    level: number,
    private readonly depth: number,
  ) {
    const { piece, masses, powers, box } = setting;
    const { lengths } = this;
    const axes = (this.axes = chooseAxes(setting, level, depth, lengths));
    const work = (this.work = workspaces.get(piece) ?? new Workspace(piece));
    if (work.bounds.length === 0) workspaces.set(piece, work);
    work.reserve(Math.max(lengths[0], lengths[1], lengths[2]));
    this.bounds = work.bounds;
    this.exponents = work.exponents;
    this.row = work.scratch;

    let key = 0;
    for (let a = 0; a < axes.length; a++) {
      const { lambda, logLambda, logWeight, id } = axes[a];
      const line = work.lines[a], power = powers[a] - 1, massSq = masses[a] * masses[a], norm = logFactorial(power);
      for (let k = 0; k < lengths[2 - a]; k++) line[k] = logWeight[k] + power * logLambda[k] - lambda[k] * massSq - norm;
      key = key * 2 ** 17 + id;
    }
    const tabulate = box.atRest && lengths[0] * lengths[1] * lengths[2] <= MAX_TABULATED_NODES;
    this.table = tabulate ? (work.tables.get(key) ?? work.tables.set(key, [], 200)) : undefined;
  }

  select(i: number, j: number): void {
    const { table, bounds, exponents } = this;
    const { lines } = this.work;
    const length = this.lengths[2];
    this.i = i;
    this.j = j;
    const row = (this.row = table ? ((table[i] ??= [])[j] ??= new Row()) : this.work.scratch);
    if (!table || row.flow.length < length) this.describe(row, table ? row.flow.length : 0);
    const { flow, envelope } = row;
    const { p2 } = this.setting;
    const line = lines[0];
    const outer = lines[2][i] + lines[1][j];
    for (let k = 0; k < length; k++) {
      const exponent = outer + line[k] - p2 * flow[k];
      exponents[k] = exponent;
      bounds[k] = exponent + envelope[k];
    }
  }

  private moveTo(k: number): void {
    const { axes } = this;
    node.lambda1 = axes[0].lambda[k];
    if (axes.length > 1) node.u = node.lambda2 = axes[1].lambda[this.j];
    if (axes.length > 2) node.lambda3 = axes[2].lambda[this.i];
    this.setting.piece.options.family.prepare(node);
  }

  private describe(row: Row, from: number): void {
    const { box } = this.setting;
    const length = this.lengths[2];
    for (let k = from; k < length; k++) {
      this.moveTo(k);
      row.flow[k] = node.flow;
      row.envelope[k] = Math.log(Math.abs(node.measure) * multiplicity(node, box)) - leadingForm(node, box);
    }
    if (this.table) charge(24 * (length - from) + 300);
  }

  private sumLattice(depth: number): void {
    const { box } = this.setting;
    (box.windings === 1 ? sumOneWinding : sumTwoWindings)(node, box, depth);
  }

  /** Extends the filled part of the selected row. */
  private tabulate(first: number, last: number, massless: boolean): void {
    const { row } = this;
    const { piece } = this.setting;
    const stride = massless ? piece.count : REST_MOMENT_COUNT;
    if (row.data.length <= last * stride) {
      const data = new Float64Array(row.flow.length * stride);
      data.set(row.data);
      charge(data.byteLength - row.data.byteLength);
      row.data = data;
    }
    const [from, to] = row.last < 0 ? [first, last] : [Math.min(first, row.first), Math.max(last, row.last)];
    for (let k = from; k <= to; k++) {
      if (k >= row.first && k <= row.last) continue;
      this.moveTo(k);
      this.sumLattice(TABLE_DEPTH);
      if (massless) piece.evaluate(node, node.measure, row.data, k * stride);
      else for (let c = 0; c < stride; c++) row.data[k * stride + c] = node.sum[c];
    }
    [row.first, row.last] = [from, to];
  }

  evaluate(first: number, last: number, floor: number, tally: Tally): Float64Array {
    const { row, table, bounds } = this;
    const { piece, box } = this.setting;
    const { poleCase, epsilon } = piece.options;
    const massless = poleCase.massless === true && piece.direct && !epsilon;
    if (table && (first < row.first || last > row.last)) this.tabulate(first, last, massless);
    if (table && massless) return row.data;

    if (poleCase.addWeights) this.integrateXi(poleCase.addWeights, first, last, floor);
    const { values } = this.work;
    const sampled = (!box.atRest || !piece.direct) && this.i % 2 === 0 && this.j % 2 === 0;
    for (let k = first; k <= last; k++) {
      this.moveTo(k);
      if (table) for (let c = 0; c < REST_MOMENT_COUNT; c++) node.sum[c] = row.data[k * REST_MOMENT_COUNT + c];
      else this.sumLattice(Math.min(this.depth, Math.max(0, bounds[k] - floor)) + 6);
      const lambda = this.axes.length > 1 ? node.T : node.lambda1;
      const scale = epsilon ? node.measure * (node.epsilon + node.epsilonSlope * Math.log(lambda)) : node.measure;
      piece.evaluate(node, scale, values, k * piece.count);
      if (sampled && k % 2 === 0 && bounds[k] > floor + this.depth - 4) this.sampleSizes(scale * Math.exp(this.exponents[k]), tally);
    }
    return values;
  }

  /** One node in 2^d, near the peak, tells how large the terms are before they cancel. */
  private sampleSizes(weight: number, tally: Tally): void {
    const { piece, box } = this.setting;
    if (!box.atRest) {
      const size = multiplicity(node, box) * Math.exp(-leadingForm(node, box));
      fillUncancelled(node, box, size, typicalWinding(node, box), node.sum);
    }
    piece.addTermSizes(node, weight * 2 ** this.axes.length, tally.uncancelled);
  }

  private integrateXi(add: Parameters<typeof integrateXi>[0], first: number, last: number, floor: number): void {
    const { piece, point } = this.setting;
    const { order, poles } = piece.options;
    let highest = floor;
    for (let k = first; k <= last; k++) highest = Math.max(highest, this.bounds[k]);
    const depth = highest - floor + 1.5 * (poles[1] + poles[2] - 1);
    node.w = this.work.weights;
    integrateXi(add, this.axes[1].lambda[this.j], point.masses[order[1]], point.masses[order[2]], depth, node.w);
  }
}
