// What the two theta rules share: the numbers that they tabulate at a node, and the table that holds them.
import { InputError } from "../api/types.js";
import { sumUncancelled } from "../lattice/box.js";
import { sumOneWinding } from "../lattice/one-winding.js";
import { sumTwoWindings } from "../lattice/two-windings.js";
import { Node } from "../node.js";
import type { Integrand } from "../plan/integrand.js";
import type { Piece } from "../plan/piece.js";
import { MAX_WIDTH, type Table } from "../simd/table.js";
import type { Workspace } from "../simd/workspace.js";

/** The integrand itself, or the size that it would have if no phases cancelled in its lattice sums. */
export type Mode = "value" | "size";

/** In nanoseconds: a lattice sum at rest and elsewhere, and one number of a node. */
const LATTICE_WORK = { 1: [100, 400], 2: [350, 1300] };
const NUMBER_WORK = 10;

/** The numbers that are tabulated for an integrand: its columns where it has them, and otherwise its components. */
export class Numbers {
  readonly bytes = 0;
  /** The places in `node.v` that the kernels read. */
  readonly columns: readonly number[] | undefined;
  readonly count: number;
  /** Whether they depend on the masses, p² or μ, so that a table is good for one point only. */
  readonly readPoint: boolean;
  private readonly setColumns: ((node: Node) => void) | undefined;

  constructor(private readonly integrand: Integrand) {
    const { poleCase, calls, node } = integrand;
    const { frame, derivative, epsilon } = integrand.description;
    this.setColumns = frame === "rest" ? poleCase.columns : poleCase.generalColumns;
    const all = frame === "rest" ? poleCase.columnCounts?.[derivative] : poleCase.generalColumnCount;
    const read = calls.flatMap(
      ({ kernel }) => kernel.columns ?? Array.from({ length: all ?? 0 }, (_, c) => c),
    );
    this.columns = this.setColumns && [...new Set(read)].sort((a, b) => a - b);
    this.count = this.columns?.length ?? integrand.count;
    const width = Math.max(all ?? 0, integrand.count);
    if (width > MAX_WIDTH)
      throw new InputError(`these kernels need ${width} numbers at once, beyond the limit of ${MAX_WIDTH}`);
    this.readPoint = !this.columns && (epsilon || kernelsReadPoint(integrand));
    node.hasColumns = this.columns !== undefined;
  }

  /** Computes them at the node, whose Schwinger parameters are set. */
  compute({ box }: Piece, mode: Mode, weight: number, out: Float64Array): void {
    const { integrand, columns } = this;
    const { node } = integrand;
    const { family, epsilon, shape } = integrand.description;
    family.prepare(node);
    if (mode === "size") sumUncancelled(node, box);
    else if (box.windings === 1) sumOneWinding(node, box);
    else sumTwoWindings(node, box);
    weight *= node.measure;
    if (epsilon)
      weight *= node.epsilon + node.epsilonSlope * Math.log(shape === "bubble" ? node.T : node.lambda1);
    if (!columns)
      return mode === "size" ? integrand.addSizes(weight, out.fill(0)) : integrand.evaluate(weight, out);
    this.setColumns?.(node);
    for (let c = 0; c < columns.length; c++) out[c] = weight * node.v[columns[c]];
  }

  /** The nanoseconds that `compute` takes. */
  work({ box }: Piece): number {
    return LATTICE_WORK[box.windings][box.atRest ? 0 : 1] + NUMBER_WORK * this.count;
  }

  /** Names their table on the grid that `gridKey` names. */
  tableKey({ point }: Piece, mode: Mode, gridKey: string): string {
    return `${this.integrand.description.id} ${mode} ${gridKey} ${point.geometry}`;
  }

  table(key: string, rows: number, workspace: Workspace): Table {
    const table = workspace.table(key, rows, this.count);
    if (this.readPoint) table.clear();
    return table;
  }
}

export const numbersOf = (integrand: Integrand, workspace: Workspace) =>
  workspace.remember(`numbers ${integrand.description.id}`, () => new Numbers(integrand));

/** A new node has NaN for all that belongs to a point, and that shows in the result of any kernel that reads it. */
function kernelsReadPoint({ description, calls }: Integrand): boolean {
  const node = new Node();
  node.lambda1 = node.lambda2 = node.lambda3 = node.u = 1;
  description.family.prepare(node);
  return calls.some(({ kernel, j, k, m }) => Number.isNaN(kernel(node, j, k, m)));
}
