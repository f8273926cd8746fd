// Gives each integrand of a plan the rule for its method.
import type { Point } from "../api/point.js";
import { SMALLEST_EXPONENT } from "../numbers.js";
import { type Piece, pieceAt } from "../plan/piece.js";
import type { Plan } from "../plan/plan.js";
import type { Estimate, Grid, Resolution, Rule } from "../quadrature/rule.js";
import type { Totals } from "../simd/tally.js";
import type { Workspace } from "../simd/workspace.js";
import { besselGrid } from "./bessel.js";
import { estimateOf } from "./estimate.js";
import { guessResolution, guessRoughResolution, smallness } from "./first-guess.js";
import { infiniteGrid } from "./infinite.js";
import { roundedPoint, grainsOf } from "./rounded-point.js";
import { stripOf } from "./features.js";
import { oneWindingGrid } from "./theta-one-winding.js";
import { twoWindingsGrid } from "./theta-two-windings.js";

const UNDERFLOW_MARGIN = 0.7;
/** About the memory of a rule without its grids. */
const RULE_BYTES = 600;

/** The rules are made for a rounded point, so that nearby calls share them and their grids. */
export function rulesFor(plan: Plan, point: Point, workspace: Workspace): readonly Rule[] {
  const grains = grainsOf(point);
  const key = `rules ${plan.id} ${grains.join()} ${point.geometry}`;
  return workspace.remember(key, () => {
    const rough = roundedPoint(point, grains);
    const pieces = plan.integrands.map((integrand) => pieceAt(integrand, rough));
    const leastAction = Math.min(...pieces.map(({ action }) => action));
    return {
      rules: pieces.map((piece) => ruleFor(piece, leastAction, workspace)),
      bytes: RULE_BYTES * pieces.length,
    };
  }).rules;
}

function ruleFor(piece: Piece, leastAction: number, workspace: Workspace): Rule {
  const id = workspace.newId();
  const strip = stripOf(piece);
  const less = smallness(piece, leastAction);
  const keyOf = ({ outer, inner, depth }: Resolution) => `grid ${id} ${outer} ${inner} ${depth}`;
  // Most calls ask for the same first grid as the last one.
  let first: { digits: number; resolution: Resolution; key: string } | undefined;
  return {
    share: (digits) => digits - less,
    guess(digits) {
      if (first?.digits !== digits) {
        const resolution = guessResolution(piece, strip, digits);
        first = { digits, resolution, key: keyOf(resolution) };
      }
      return first.resolution;
    },
    layOut: (resolution) =>
      workspace.remember(resolution === first?.resolution ? first.key : keyOf(resolution), () => {
        piece.integrand.load(piece.point);
        return gridFor(piece, strip, resolution, workspace);
      }),
  };
}

function gridFor(piece: Piece, strip: number, resolution: Resolution, workspace: Workspace): Grid<Estimate> {
  const { integrand } = piece;
  const { method, shape } = integrand.description;
  /** Sums a grid at the point itself. */
  const finished = <Result extends Totals>(
    grid: Grid<Result>,
    finish: (totals: Result, point: Point) => Estimate,
  ) => ({
    ...grid,
    sum(point: Point, allowance: number) {
      integrand.load(point);
      return finish(grid.sum(point, allowance), point);
    },
  });

  if (method === "infinite") {
    const grid = infiniteGrid(piece, strip, resolution, workspace);
    return finished(grid, (totals) =>
      estimateOf(piece, totals, [], grid.work, shape === "closed" || shape === "tadpole"),
    );
  }
  // The threshold slows the fall with the size of the box by √gap at most. The margin is for the rounded point.
  if (UNDERFLOW_MARGIN * piece.action * Math.sqrt(piece.gap) > SMALLEST_EXPONENT)
    return {
      work: 0,
      bytes: 0,
      sum: () => estimateOf(piece, workspace.tally(integrand.count, 0).totals(0), [], 0, true),
    };
  if (method === "bessel") {
    const grid = besselGrid(piece, strip, resolution, workspace);
    return finished(grid, (totals) =>
      estimateOf(piece, totals, [], grid.work + totals.spent, totals.isCurtailed),
    );
  }
  const thetaGrid = piece.box.windings === 1 ? oneWindingGrid : twoWindingsGrid;
  const grid = thetaGrid(piece, strip, resolution, "value", workspace);
  if (piece.box.atRest) return finished(grid, (totals) => estimateOf(piece, totals, [], grid.work, false));
  // Without phases nothing moves, and for a size the coarsest grid will do.
  const still = { ...piece, spatial: 0 };
  const sizes = thetaGrid(still, stripOf(still), guessRoughResolution(still), "size", workspace);
  return finished(
    { ...grid, work: grid.work + sizes.work, bytes: grid.bytes + sizes.bytes },
    (totals, point) => estimateOf(piece, totals, sizes.sum(point, 0).sizes, grid.work + sizes.work, false),
  );
}
