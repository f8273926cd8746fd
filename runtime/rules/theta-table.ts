// What the two theta rules share: the numbers that they tabulate at a node, and the table that holds them.
import { InputError } from "../api/types.js";
import { sumUncancelled } from "../lattice/box.js";
import type { Piece } from "../plan/piece.js";
import { MAX_WIDTH, padded, type Table } from "../simd/table.js";
import type { Workspace } from "../simd/workspace.js";

/** The integrand itself, or the size that it would have if no phases cancelled in its lattice sums. */
export type Mode = "value" | "phaseless";

/** In nanoseconds: a lattice sum over one winding or two, at rest and elsewhere, and one number of a node. */
const LATTICE_WORK = { 1: { rest: 100, general: 400 }, 2: { rest: 350, general: 1400 } };
const NUMBER_WORK = 15;

/** The numbers of one grid's table: the integrand's columns where it has them, and otherwise its components. */
export class Numbers {
  readonly count: number;
  /** How far apart the sums with each weighting stand. */
  readonly width: number;
  /** The nanoseconds that `compute` takes. */
  readonly work: number;
  private readonly key: string;

  /** `gridKey` names the grid's nodes, which lie in this many rows. */
  constructor(
    private readonly piece: Piece,
    private readonly mode: Mode,
    gridKey: string,
    private readonly rows: number,
    readonly weightings: number,
  ) {
    const { description, columns, count, filled } = piece.integrand;
    this.count = columns?.read.length ?? filled;
    this.width = padded(this.count);
    if (Math.max(count, this.count) > MAX_WIDTH)
      throw new InputError(`these kernels need more numbers at once than the limit of ${MAX_WIDTH}`);
    const { windings, sums } = piece.box;
    this.work = LATTICE_WORK[windings][description.frame] * sums.effort + NUMBER_WORK * this.count;
    this.key = `${description.id} ${mode} ${gridKey} ${piece.point.geometry}`;
  }

  table(workspace: Workspace): Table {
    const { integrand, box } = this.piece;
    const table = workspace.table(this.key, this.rows, this.count, this.weightings);
    // The cube at rest always comes again. Another geometry has a large table, which pays only once it has come again.
    table.keepsRows = integrand.isTabulable && (box.atRest || table.uses++ > 0);
    return table;
  }

  /** Computes them at the node, whose Schwinger parameters are set. */
  compute(weight: number, out: Float64Array): void {
    const { integrand, box } = this.piece;
    const { node, columns } = integrand;
    const { family, epsilon, shape } = integrand.description;
    family.prepare(node);
    if (this.mode === "phaseless") sumUncancelled(node, box);
    else box.sums.sumThetas(node, box);
    weight *= node.measure;
    if (epsilon)
      weight *= node.epsilon + node.epsilonSlope * Math.log(shape === "bubble" ? node.T : node.lambda1);
    if (columns) {
      columns.set(node);
      const { v } = node,
        { read } = columns;
      for (let c = 0; c < read.length; c++) out[c] = weight * v[read[c]];
    } else if (this.mode === "phaseless") integrand.addSizes(weight, out.fill(0));
    else integrand.addValues(weight, out.fill(0));
  }
}
