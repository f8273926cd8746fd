// The Bessel method: at each node of the simplex, a lattice sum that ends where a bound on its tail allows.
// Distances in the lattice are z = 2√(YZ), in which a term falls like exp(−z).
import { BesselSums, termsBelow, workBelow } from "../lattice/bessel-sums.js";
import { fillUncancelled, leadingForm, typicalWinding } from "../lattice/box.js";
import { Shells } from "../lattice/shells.js";
import { sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import type { Workspace } from "../simd/workspace.js";
import { SimplexGrid } from "./simplex.js";

/** In nanoseconds: a node without its lattice sum, and the most for all the sums of a grid, by the number of windings. */
const NODE_WORK = 3000;
const SUMS_WORK = { 1: 4e8, 2: 3e9 };
/** The tail's bound integrates the density of lattice points. This covers the steps in their actual count. */
const TAIL_SAFETY = 3;
/** More than the windings, or pairs of them, that can be the nearest at once. */
const NEAREST_TERMS = 100;
/** The steps in which a cutoff is raised to meet the accuracy, and lowered to meet the work. */
const RAISE = 0.25;
const LOWER = 0.98;

/** The logarithm of the incomplete gamma function Γ(growth, z), up to a constant. */
function logTail(growth: number, z: number): number {
  let sum = 1;
  for (let k = growth - 1; k > 0; k--) sum = 1 + (sum * z) / k;
  return Math.log(sum) - z;
}

/** The most that one node may take, so that all stay within `total`. Those that want less leave the rest to the others. */
function fairShare(wanted: readonly number[], total: number): number {
  for (const [k, work] of wanted.toSorted((a, b) => a - b).entries()) {
    if (work * (wanted.length - k) > total) return total / (wanted.length - k);
    total -= work;
  }
  return Infinity;
}

export function besselGrid(piece: Piece, resolution: Resolution, workspace: Workspace): Grid {
  const grid = SimplexGrid.layOut(piece, resolution);
  if (!grid) return TOO_LARGE;
  const { integrand, box } = piece;
  const { node, components, width } = integrand;
  const { shape, wanted: outputs, epsilon, gradient } = integrand.description;
  // In sector r the kernels hold the weights of lines 2 and 3.
  const poles = shape === "rH" ? [piece.poles[0]] : piece.poles;
  node.n = sumOf(poles);
  const orders = integrand.poleCase.orders ?? [0, 0];
  // A gradient brings down one more λ, which raises the order.
  const [lowest, highest] = [node.n + orders[0], node.n + orders[1] + Number(gradient)];
  // The terms times their number go like z^(growth − 1) e^(−z) at worst. Only ∂/∂p² reads the top order.
  const readsTop = shape === "tadpole" || outputs.some(({ derivative }) => derivative === "p2");
  const topOrder = readsTop ? highest : highest - 1;
  const growth = 3 * box.windings + Math.max(0, topOrder) + (shape === "rs" ? 0 : 1);

  // At the node as it stands: z of its largest term, Y at any z, and the z beyond which the tail is these e-folds down.
  const nearest = () => 2 * Math.sqrt(leadingForm(node, box) * node.Z);
  const formAt = (z: number) => (z * z) / (4 * node.Z);
  function cutoff(digits: number): number {
    let z = nearest() + digits;
    for (const last = logTail(growth, nearest()) - digits; logTail(growth, z) > last;) z += RAISE;
    return z;
  }

  // The rough size of a node has its weight, the nearest 𝒦, and the number of windings that come close to that.
  const visits = grid.survey((i, j) => {
    // The kernels of sector r vanish with y + z, where the measure does not.
    const weight = Math.abs(grid.weightAt(i, j, poles)) * (shape === "rH" ? node.yPlusZ : 1);
    const z = nearest();
    return (
      Math.log(weight) -
      z +
      (node.n - 2) * Math.log(z / (2 * node.Z)) +
      3 * box.windings * Math.log(1 + 2 / z)
    );
  });
  const wanted = Array.from({ length: visits.length }, (_, position) => {
    const { i, j, height } = visits.at(position);
    grid.weightAt(i, j, poles);
    return height > 0 ? workBelow(node, box, formAt(cutoff(height + 1))) : 0;
  });
  const share = fairShare(wanted, SUMS_WORK[box.windings]);

  /** Adds the values at the node with their gradient, or the sizes of their terms. */
  function add(what: "addValues" | "addSizes", weight: number, out: Float64Array): void {
    integrand[what](weight, out);
    if (!gradient) return;
    node.n++;
    components.call();
    node.n--;
    const coefficients = [node.flow, node.x, node.y, node.z];
    integrand.places.forEach((to, t) => components[what](-weight * coefficients[t], out, to));
  }

  const sum = () => {
    const sums = new BesselSums(
      node,
      box,
      lowest,
      highest,
      epsilon,
      workspace.remember("shells", () => new Shells()),
    );
    const tally = workspace.tally(width, grid.simplex.dimensions);
    const { values, sizes } = tally.sums;
    const terms = new Float64Array(width);
    for (let position = 0; position < visits.length; position++) {
      const { i, j, isKept, omitted, height } = visits.at(position);
      const weight = grid.weightAt(i, j, poles);
      const least = nearest();
      let z = isKept ? cutoff(height + 1) : 0;
      while (LOWER * z > least && workBelow(node, box, formAt(z)) > share) z *= LOWER;
      // A node that is not summed counts as left out, with every term that matters as large as the first.
      const isSummed = LOWER * z > least;
      if (isSummed) sums.sum(formAt(z));
      else sums.skip(formAt(least), NEAREST_TERMS + termsBelow(node, box, formAt(least + 2 * growth)));
      add("addValues", weight, values.fill(0, 0, width));
      for (let c = 0; c < width; c++) sizes[c] = Math.abs(values[c]);
      if (isKept) tally.add(i, j);

      // Phases cancel in the sum, but need not in its tail.
      const winding = typicalWinding(node, box, (least + growth) / (2 * node.Z));
      if (!isSummed || !box.atRest)
        node.besselSums.forEach((moments, order) =>
          fillUncancelled(node, box, sums.uncancelled[order], winding, moments),
        );
      add("addSizes", weight, sizes.fill(0, 0, width));
      if (isSummed) for (let c = 0; c < width; c++) terms[c] += sizes[c];
      const tail = isSummed ? 1 / Math.expm1(logTail(growth, least) - logTail(growth, z)) : 1;
      tally.omit(omitted + (isKept ? TAIL_SAFETY * tail : 0));
    }
    return tally.totals(grid.damping, terms);
  };
  const work = sumOf(wanted.map((ofNode) => NODE_WORK + Math.min(ofNode, share)));
  return {
    work,
    bytes: visits.bytes,
    isFinal: work > SUMS_WORK[box.windings] / 2 && share < Infinity,
    sum,
  };
}
