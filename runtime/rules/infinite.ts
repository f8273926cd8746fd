// Infinite volume: closed forms, integrals over the Feynman parameters, and the sunset in position space.
import type { Point } from "../api/point.js";
import { besselJ, LARGEST_OSCILLATING, SPEC_ORDERS } from "../lattice/bessel-j.js";
import { calK, scaledCalK } from "../lattice/bessel-k.js";
import { ORDER_ZERO } from "../node.js";
import { sumOf } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, SMALLEST_STEP, stepAt } from "../quadrature/axis.js";
import { type Grid, type Resolution, TOO_LARGE } from "../quadrature/rule.js";
import type { Workspace } from "../simd/workspace.js";
import { distancePeak } from "./features.js";
import { guessDistances } from "./first-guess.js";
import { InfiniteKernels } from "./infinite-kernels.js";
import { SimplexGrid } from "./simplex.js";

/** In nanoseconds, for the logarithms or Bessel functions of a node, and for one component. */
const NODE_WORK = 250;
const KERNEL_WORK = 30;

/** Beyond this p²/(Σm)² the integrand in position space oscillates, and cancels its digits. */
const RADIAL_UP_TO = 2;

export const suitsRadial = ({ masses, p2 }: Point) => p2 <= RADIAL_UP_TO * sumOf(masses) ** 2;

export function infiniteGrid(piece: Piece, resolution: Resolution, workspace: Workspace): Grid {
  const { integrand } = piece;
  const { shape, id } = integrand.description;
  const kernels = workspace.remember(`infinite ${id}`, () => new InfiniteKernels(integrand));
  const layOut =
    shape === "radial" ? radialGrid : shape === "rs" || shape === "bubble" ? simplexGrid : singleNode;
  const grid = layOut(piece, kernels, workspace, resolution);
  if (!grid) return TOO_LARGE;
  return {
    work: grid.nodes * (NODE_WORK + KERNEL_WORK * integrand.width),
    bytes: grid.bytes,
    sum(point) {
      // Any m₀ gives the same sum. With this one the subtractions fade where the integrand does.
      integrand.node.m0sq = sumOf(piece.point.masses) ** 2;
      // Off the simplex, all that is left of a Schwinger weight is its 1/Γ(n).
      integrand.node.x = integrand.node.y = integrand.node.z = 1;
      return grid.sum(point);
    },
  };
}

type LayOut = (
  piece: Piece,
  kernels: InfiniteKernels,
  workspace: Workspace,
  resolution: Resolution,
) => (Pick<Grid, "bytes" | "sum"> & { nodes: number }) | undefined;

const singleNode: LayOut = ({ integrand }, kernels, workspace) => ({
  nodes: 1,
  bytes: 0,
  sum() {
    const tally = workspace.tally(integrand.width, 0);
    kernels.evaluate(1, tally.sums);
    tally.add(0, 0);
    return tally.totals(0);
  },
});

const simplexGrid: LayOut = (piece, kernels, workspace, resolution) => {
  const grid = SimplexGrid.layOut(piece, resolution);
  if (!grid) return undefined;
  const { simplex, damping } = grid;
  const { node, width } = piece.integrand;
  // The sunset's terms go like dx dy/σ at worst. The bubble has few nodes, and keeps them all.
  const visits = grid.survey((i, j) =>
    simplex.dimensions < 2
      ? 0
      : Math.log(simplex.moveTo(i, j, node) / (node.x * (node.y + node.z) + node.y * node.z)),
  );
  const sum = () => {
    const tally = workspace.tally(width, simplex.dimensions);
    for (let position = 0; position < visits.length; position++) {
      const { i, j, isKept, omitted } = visits.at(position);
      kernels.evaluate(simplex.moveTo(i, j, node), tally.sums);
      if (isKept) tally.add(i, j);
      tally.omit(omitted);
    }
    return tally.totals(damping);
  };
  return { nodes: visits.length, bytes: visits.bytes, sum };
};

/** Its axis is the logarithm of m₀ times the distance between the vertices, which is 2√u. */
const radialGrid: LayOut = (piece, kernels, workspace, { outer, depth }) => {
  if (stepAt(outer) < SMALLEST_STEP) return undefined;
  const { node, width } = piece.integrand;
  const { stretch, least, most } = guessDistances(piece, depth);
  const furthest = piece.p2 > 0 ? Math.log(LARGEST_OSCILLATING / Math.sqrt(RADIAL_UP_TO)) : Infinity;
  const axis = new Axis(stepAt(outer), stretch, least, Math.min(most, furthest));
  const damping = axis.dampingAt(0, distancePeak(piece));
  const [cutoff, ...lines] = kernels.specials;
  const planeWave = lines[3].subarray(ORDER_ZERO);
  const [lowest, highest] = [SPEC_ORDERS.K[0], Math.max(...piece.poles)];
  const unit = 1 / (2 * piece.total);
  // The cutoff is the same for every point that this grid serves.
  const cutoffs: number[] = [];
  for (const distance of axis.exp) {
    calK((unit * distance) ** 2, piece.total ** 2, lowest, 0, cutoff);
    for (let order = lowest; order <= 0; order++) cutoffs.push(cutoff[ORDER_ZERO + order]);
  }

  const sum = ({ masses, p2 }: Point) => {
    const tally = workspace.tally(width, 1);
    const logs = masses.map((mass) => Math.log(unit * mass));
    const energy = Math.sqrt(Math.max(0, -p2));
    for (let i = 0, at = 0; i < axis.length; i++) {
      const root = unit * axis.exp[i];
      const u = (node.u = root * root);
      for (let order = lowest; order <= 0; order++) cutoff[ORDER_ZERO + order] = cutoffs[at++];
      // Near the threshold the 𝒦 would underflow and J overflow, so J gets the exponentials of all four.
      let exponent = 2 * root * energy;
      for (let a = 0; a < 3; a++)
        exponent -= scaledCalK(root, masses[a], logs[a] + axis.v[i], lowest, highest, lines[a]);
      besselJ(p2 * u, Math.exp(exponent), planeWave);
      kernels.evaluate(2 * u * axis.weight[i], tally.sums);
      tally.add(i, 0);
      if (i === 0 || i === axis.length - 1) tally.omit(axis.tailBeyond(i));
    }
    return tally.totals(damping);
  };
  return { nodes: axis.length, bytes: axis.bytes + Float64Array.BYTES_PER_ELEMENT * cutoffs.length, sum };
};
