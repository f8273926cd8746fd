// Lays out the grid over the Feynman parameters, for the three rules that use it.
import { poleWeight } from "../numbers.js";
import type { Piece } from "../plan/piece.js";
import { Axis, stepAt } from "../quadrature/axis.js";
import { MAX_DEPTH, type Resolution } from "../quadrature/rule.js";
import { Simplex } from "../quadrature/simplex.js";
import { sampleWeight } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { simplexDamping } from "./features.js";
import { guessSimplex } from "./first-guess.js";

/** No ratio of Feynman parameters goes beyond exp(±this), where the powers of 1/σ in a kernel would overflow. */
const FURTHEST = 1.1 * MAX_DEPTH;
const MAX_NODES = 5e5;
/** With a smaller step an axis alone has too many nodes. */
const SMALLEST_STEP = 1e-3;

export interface SimplexGrid {
  readonly simplex: Simplex;
  /** Names its axes. */
  readonly key: string;
  /** For `Tally.totals`. */
  readonly damping: number;
}

/** Undefined if it would be too large. */
export function simplexGrid(
  piece: Piece,
  strip: number,
  { outer, depth }: Resolution,
  workspace: Workspace,
): SimplexGrid | undefined {
  const step = stepAt(outer);
  if (step < SMALLEST_STEP) return undefined;
  const { stretches, aspect, reach } = guessSimplex(piece, strip, depth);
  let key = "";
  const axes = stretches.map((stretch, d) => {
    const ratio = d === 0 ? 1 : aspect;
    const name = `simplex ${ratio} ${outer} ${stretch.low} ${stretch.high} ${stretch.width}`;
    key += name;
    return workspace.remember(name, () => new Axis(ratio * step, stretch, -FURTHEST, FURTHEST));
  });
  const simplex = new Simplex(axes, reach);
  if (simplex.count > MAX_NODES) return undefined;
  return { simplex, key, damping: simplexDamping(piece, strip, depth, axes) };
}

/** Moves the piece's node to (i, j). Returns the weight dx dy × measure, with the Schwinger weights of these poles. */
export function weightAt(
  { integrand }: Piece,
  simplex: Simplex,
  i: number,
  j: number,
  poles: readonly number[],
): number {
  const { node } = integrand;
  let weight = simplex.moveTo(i, j, node);
  for (let a = 0; a < poles.length; a++)
    weight *= poleWeight(a === 0 ? node.x : a === 1 ? node.y : node.z, poles[a]);
  integrand.description.family.prepare(node);
  return weight * node.measure;
}

/** About the memory of an object that describes one node or row. */
export const NODE_BYTES = 80;

/** A line has few nodes, and next to the kept ones they fall steeply, so there every one is a sample. */
const weightAsSample = ({ dimensions }: Simplex, i: number, j: number) =>
  dimensions === 2 ? sampleWeight(2, i, j) : 1;

/** How much the size of a sample counts as left out: twice its share, as the samples can miss the largest nodes. */
export const omittedBy = (simplex: Simplex, i: number, j: number) =>
  2 * weightAsSample(simplex, i, j) * (1 + simplex.beyondEdge(i, j));

/** The nodes of a grid with the logarithm of their rough size, and the size below which a node is left out. */
export function survey(simplex: Simplex, depth: number, logSize: (i: number, j: number) => number) {
  const nodes = simplex.nodes().map((number) => {
    const i = Math.floor(number / simplex.columns),
      j = number % simplex.columns;
    return { i, j, level: logSize(i, j) };
  });
  const peak = nodes.reduce((highest, { level }) => (level > highest ? level : highest), -Infinity);
  const floor = peak - depth;
  return {
    floor,
    kept: nodes.filter(({ level }) => level > floor),
    samples: nodes.filter(
      ({ i, j, level }) => level <= floor && level > peak - MAX_DEPTH && weightAsSample(simplex, i, j) > 0,
    ),
  };
}
