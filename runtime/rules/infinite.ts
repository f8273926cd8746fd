// Infinite volume: the kernels are functions of the Feynman parameters alone.
import type { Piece } from "../plan/piece.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import type { Workspace } from "../simd/workspace.js";
import { SimplexGrid } from "./simplex.js";

/** In nanoseconds, for the logarithms of a node and for one kernel. */
const NODE_WORK = 250;
const KERNEL_WORK = 30;

export function infiniteGrid(piece: Piece, resolution: Resolution, workspace: Workspace): Grid {
  const grid = SimplexGrid.layOut(piece, resolution);
  if (!grid) return TOO_LARGE;
  const { simplex, damping } = grid;
  const { integrand } = piece;
  const { node, width: count } = integrand;
  // The sunset's higher poles are derivatives of its kernels, and bring no Schwinger weight.
  const poles = piece.point.masses.length === 3 ? [] : piece.poles;
  // The sunset's terms go like dx dy/σ at worst. The bubble has few nodes, and keeps them all.
  const visits = grid.survey((i, j) =>
    simplex.dimensions < 2
      ? 0
      : Math.log(simplex.moveTo(i, j, node) / (node.x * (node.y + node.z) + node.y * node.z)),
  );

  const sum = () => {
    const tally = workspace.tally(count, simplex.dimensions);
    const { values, sizes } = tally.sums;
    for (let position = 0; position < visits.length; position++) {
      const { i, j, isKept, omitted } = visits.at(position);
      integrand.addValues(grid.weightAt(i, j, poles), values.fill(0, 0, count));
      for (let c = 0; c < count; c++) sizes[c] = Math.abs(values[c]);
      if (isKept) tally.add(i, j);
      tally.omit(omitted);
    }
    return tally.totals(damping);
  };
  return { work: visits.length * (NODE_WORK + KERNEL_WORK * count), bytes: visits.bytes, sum };
}
