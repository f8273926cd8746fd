// Gives each integrand of a plan the rule for its method.
import type { Point } from "../api/point.js";
import { SMALLEST_EXPONENT } from "../numbers.js";
import { type Piece, pieceAt } from "../plan/piece.js";
import type { Plan } from "../plan/plan.js";
import { refine } from "../quadrature/refine.js";
import type { Estimate, Grid, Resolution, RoughRule } from "../quadrature/rule.js";
import type { Workspace } from "../simd/workspace.js";
import { besselGrid } from "./bessel.js";
import { estimateOf } from "./estimate.js";
import { guessResolution, guessRoughResolution, smallness } from "./first-guess.js";
import { infiniteGrid } from "./infinite.js";
import { grainsOf, roundedPoint } from "./rounded-point.js";
import { oneWindingGrid } from "./theta-one-winding.js";
import type { Mode } from "./theta-table.js";
import { twoWindingsGrid } from "./theta-two-windings.js";

/** About the memory of a rule without its grids, and of each number of its rough estimate. */
const RULE_BYTES = 1000;
const ESTIMATE_BYTES = 60;
/** The action of the point itself is at least this share of the rounded point's, even with its powers of mL. */
const ACTION_SHARE = 0.7;

/** The rules are made for a rounded point, so that nearby calls share them and their grids. */
export function rulesFor(plan: Plan, point: Point, workspace: Workspace): readonly RoughRule[] {
  const grains = grainsOf(point);
  return workspace.remember(`rules ${plan.id} ${grains.join()} ${point.geometry}`, () => {
    const rounded = roundedPoint(point, grains);
    const pieces = plan.integrands.map((integrand) => pieceAt(integrand, rounded));
    const leastAction = Math.min(...pieces.map(({ action }) => action));
    const rules = pieces.map((piece) => ruleFor(piece, leastAction, workspace));
    return { rules, bytes: (RULE_BYTES + ESTIMATE_BYTES * plan.width) * rules.length };
  }).rules;
}

function ruleFor(piece: Piece, leastAction: number, workspace: Workspace): RoughRule {
  const id = workspace.newId();
  const keyOf = ({ outer, inner, depth }: Resolution) => `grid ${id} ${outer} ${inner} ${depth}`;
  // Most calls ask for the same first grid as the last one.
  let first: { digits: number; resolution: Resolution; key: string } | undefined;
  let rough: Estimate | undefined;
  return {
    smallness: smallness(piece, leastAction),
    rough() {
      return (rough ??= refine([this], piece.point, piece.integrand.width, 1).estimates[0]);
    },
    guess(digits) {
      if (first?.digits === digits) return first.resolution;
      const resolution = guessResolution(piece, digits);
      return (first = { digits, resolution, key: keyOf(resolution) }).resolution;
    },
    layOut(resolution) {
      const key = resolution === first?.resolution ? first.key : keyOf(resolution);
      return workspace.remember(key, () => estimatingGrid(piece, resolution, workspace));
    },
  };
}

/** A grid that is laid out at the piece's rounded point, and summed at the point itself. */
function estimatingGrid(piece: Piece, resolution: Resolution, workspace: Workspace): Grid<Estimate> {
  const { integrand, box } = piece;
  integrand.load(piece.point);
  const grid = gridFor(piece, resolution, workspace, "value");
  // A second grid finds the size of the terms that the phases cancel. The Bessel sums know it themselves.
  const hasPhases = !box.atRest && integrand.description.method === "theta";
  const sizes = hasPhases ? gridFor(piece, guessRoughResolution(piece), workspace, "phaseless") : undefined;
  const work = grid.work + (sizes?.work ?? 0);
  const sum = (point: Point) => {
    integrand.load(point);
    return estimateOf(piece, grid.sum(point), sizes?.sum(point).sizes);
  };
  return { work, bytes: grid.bytes + (sizes?.bytes ?? 0), isFinal: grid.isFinal, sum };
}

function gridFor(piece: Piece, resolution: Resolution, workspace: Workspace, mode: Mode): Grid {
  const { description, width } = piece.integrand;
  if (description.method === "infinite") return infiniteGrid(piece, resolution, workspace);
  // A piece that underflows is 0. The threshold slows its fall with the size of the box by √gap at most.
  if (ACTION_SHARE * piece.action * Math.sqrt(piece.gap) > SMALLEST_EXPONENT)
    return { work: 0, bytes: 0, sum: () => workspace.tally(width, 0).totals(0) };
  if (description.method === "bessel") return besselGrid(piece, resolution, workspace);
  return (piece.box.windings === 1 ? oneWindingGrid : twoWindingsGrid)(piece, resolution, workspace, mode);
}
