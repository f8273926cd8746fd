// Infinite volume: the kernels are functions of the Feynman parameters alone.
import type { Piece } from "../plan/piece.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import type { Totals } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { NODE_BYTES, omittedBy, simplexGrid, survey, weightAt } from "./simplex-grid.js";

/** In nanoseconds, for the logarithms of a node and for one kernel. */
const NODE_WORK = 250;
const KERNEL_WORK = 30;

export function infiniteGrid(
  piece: Piece,
  strip: number,
  resolution: Resolution,
  workspace: Workspace,
): Grid<Totals> {
  const grid = simplexGrid(piece, strip, resolution, workspace);
  if (!grid) return TOO_LARGE;
  const { simplex, damping } = grid;
  const { integrand } = piece;
  const { node, count } = integrand;
  // The sunset's higher poles are derivatives of its kernels, and bring no Schwinger weight.
  const poles = piece.point.masses.length === 3 ? [] : piece.poles;
  // The sunset's terms go like dx dy/σ at worst. The bubble has few nodes, and keeps them all.
  const { kept, samples } = survey(simplex, resolution.depth, (i, j) =>
    simplex.dimensions < 2
      ? 0
      : Math.log(simplex.moveTo(i, j, node) / (node.x * (node.y + node.z) + node.y * node.z)),
  );

  function sum(): Totals {
    const tally = workspace.tally(count, simplex.dimensions);
    const { values, sizes } = tally.sums;
    const evaluate = (i: number, j: number) => {
      integrand.evaluate(weightAt(piece, simplex, i, j, poles), values);
      for (let c = 0; c < count; c++) sizes[c] = Math.abs(values[c]);
    };
    for (const { i, j } of kept) {
      evaluate(i, j);
      tally.add(i, j);
      tally.omit(simplex.beyondEdge(i, j));
    }
    for (const { i, j } of samples) {
      evaluate(i, j);
      tally.omit(omittedBy(simplex, i, j));
    }
    return tally.totals(damping);
  }
  return {
    work: (kept.length + samples.length) * (NODE_WORK + KERNEL_WORK * count),
    bytes: (kept.length + samples.length) * NODE_BYTES,
    sum,
  };
}
