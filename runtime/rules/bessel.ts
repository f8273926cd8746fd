// The Bessel method: at each node of the simplex, a lattice sum that ends where a bound on its tail allows.
import type { Point } from "../api/point.js";
import { BesselSums } from "../lattice/bessel-sums.js";
import { fillUncancelled, leadingForm, typicalWinding } from "../lattice/box.js";
import { Shells } from "../lattice/shells.js";
import { sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import type { Totals } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { Cutoff } from "./bessel-cutoff.js";
import { NODE_BYTES, omittedBy, simplexGrid, survey, weightAt } from "./simplex-grid.js";

export interface BesselTotals extends Totals {
  /** The work of the lattice sums, and whether the allowance cut any of them short. */
  readonly spent: number;
  readonly isCurtailed: boolean;
}

/** In nanoseconds, for a node without its lattice sum. */
const NODE_WORK = 3000;
/** The tail's bound integrates the density of lattice points. This covers the steps in their actual count. */
const TAIL_SAFETY = 3;

export function besselGrid(
  piece: Piece,
  strip: number,
  resolution: Resolution,
  workspace: Workspace,
): Grid<BesselTotals> {
  const grid = simplexGrid(piece, strip, resolution, workspace);
  if (!grid) return TOO_LARGE;
  const { simplex, damping } = grid;
  const { integrand, box } = piece;
  const { node, count } = integrand;
  const { shape, derivative, epsilon } = integrand.description;
  // In sector r the kernels hold the weights of lines 2 and 3.
  const poles = shape === "rH" ? [piece.poles[0]] : piece.poles;
  node.n = sumOf(poles);
  const [lowest, highest] = (integrand.poleCase.orders ?? [0, 0]).map((order) => node.n + order);
  // In z = 2√(YZ), the terms times their number go like z^(growth − 1) e^(−z) at worst. Only ∂/∂p² reads the top order.
  const topOrder = highest - (shape !== "tadpole" && derivative === "value" ? 1 : 0);
  const growth = 3 * box.windings + Math.max(0, topOrder) + (shape === "rs" ? 0 : 1);

  // The rough size of a node: its weight, the nearest 𝒦, and the number of windings that come close to that.
  const { floor, kept, samples } = survey(simplex, resolution.depth, (i, j) => {
    // The kernels of sector r vanish with y + z, where the measure does not.
    const weight = Math.abs(weightAt(piece, simplex, i, j, poles)) * (shape === "rH" ? node.yPlusZ : 1);
    const Y = leadingForm(node, box),
      z = 2 * Math.sqrt(Y * node.Z);
    return (
      Math.log(weight) -
      z +
      ((node.n - 2) / 2) * Math.log(Y / node.Z) +
      3 * box.windings * Math.log(1 + 2 / z)
    );
  });

  function sum(_: Point, allowance: number): BesselTotals {
    const sums = new BesselSums(
      node,
      box,
      lowest,
      highest,
      epsilon,
      workspace.remember("shells", () => new Shells()),
    );
    const cutoff = new Cutoff(node, box, sums, growth, allowance, kept.length);
    const tally = workspace.tally(count, simplex.dimensions);
    const { values, sizes, ends } = tally.sums;
    const terms = Array<number>(count).fill(0);
    /** Replaces the lattice sums by their size without phases, and writes the components' sizes with those. */
    const uncancelled = (weight: number, isEstimate: boolean, out: Float64Array) => {
      const winding = typicalWinding(node, box, (cutoff.nearest() + growth) / (2 * node.Z));
      if (isEstimate || !box.atRest)
        node.besselSums.forEach((moments, order) =>
          fillUncancelled(node, box, sums.uncancelled[order], winding, moments),
        );
      integrand.addSizes(weight, out.fill(0, 0, count));
    };

    for (const { i, j, level } of kept) {
      const weight = weightAt(piece, simplex, i, j, poles);
      const missing = cutoff.sumTo(level - floor);
      integrand.evaluate(weight, values);
      uncancelled(weight, missing === undefined, ends);
      for (let c = 0; c < count; c++) {
        sizes[c] = Math.abs(values[c]);
        if (missing !== undefined) terms[c] += ends[c];
      }
      tally.add(i, j);
      tally.addRowErrors(1, TAIL_SAFETY * (missing ?? 1));
      tally.omit(simplex.beyondEdge(i, j));
    }
    for (const { i, j } of samples) {
      const weight = weightAt(piece, simplex, i, j, poles);
      cutoff.estimate();
      uncancelled(weight, true, sizes);
      tally.omit(omittedBy(simplex, i, j));
    }
    return { ...tally.totals(damping, terms), spent: sums.work, isCurtailed: cutoff.isCurtailed };
  }
  return {
    work: (kept.length + samples.length) * NODE_WORK,
    bytes: (kept.length + samples.length) * NODE_BYTES,
    sum,
  };
}
