// One piece on one grid: its values, and how wrong they can be.
import type { Piece } from "../piece.js";
import { InputError } from "../types.js";
import { LEVEL } from "./axis.js";
import { BesselGrid } from "./bessel-grid.js";
import { depthFor, MAX_ACTION } from "./resolution.js";
import { SchwingerGrid } from "./schwinger-grid.js";
import type { Setting } from "./setting.js";
import { SimplexGrid } from "./simplex-grid.js";
import { countAbove, findPeak, type Grid, sumGrid } from "./trapezoid.js";
import { Tally } from "./tally.js";
import { MAX_ROW } from "../rows/layout.js";

/** Below this a sum of doubles has lost digits to underflow. */
export const UNDERFLOW = 1e-290;
export const BEYOND_DOUBLES = "this point is beyond the limits of double precision";
/** A value that cancels to less than this share of its terms is judged against that share. */
const CANCELLED = 1e-5;
/** No error is claimed below this share of what the grid was laid out for. */
const DESIGN_SHARE = 0.35;

export class Estimate {
  readonly values: Float64Array;
  /** What the tolerance is relative to. */
  readonly sizes: Float64Array;
  /** The size of the terms before any cancel. */
  readonly terms: Float64Array;
  /** The error that a finer, wider grid would reduce, and the one that it would not. */
  readonly reducible: Float64Array;
  readonly rounding: Float64Array;
  /** The accuracy that the grid is laid out for, and the level of its step, which may be higher. */
  level = 0;
  stepLevel = 0;
  /** The largest relative errors from the step and from the nodes left out. */
  stepError = 0;
  rimError = 0;
  /** Whether refining is no use: the piece is exact or zero, or has run out of work. */
  final = false;
  private readonly tally: Tally;
  private readonly theta: SchwingerGrid | undefined;

  constructor(piece: Piece) {
    [this.values, this.sizes, this.terms, this.reducible, this.rounding] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(piece.count),
    );
    this.tally = new Tally(piece.count);
    this.theta = piece.options.method === "theta" ? new SchwingerGrid(piece) : undefined;
  }

  /** Returns the work done. If that would pass `budget`, it changes nothing and returns undefined. */
  compute(setting: Setting, level: number, stepLevel: number, budget: number): number | undefined {
    const { method } = setting.piece.options;
    const { tally } = this;
    if (method !== "infinite" && 0.9 * setting.action * Math.sqrt(setting.gap) > MAX_ACTION) {
      tally.clear();
      this.judge(setting, 0, level);
      return 0;
    }
    const depth = depthFor(setting, level);
    setting.load();
    const grid = this.gridFor(setting, level, stepLevel, depth);
    if (!grid) return undefined;
    const [planes, rows, length] = grid.lengths;
    const all = planes * rows * length;
    const perNode = workPerNode(setting);
    const scanning = all * (method === "theta" ? 35 : 150);
    if (scanning > budget / 2) return undefined;
    const peak = findPeak(grid, setting.p2);
    if (!Number.isFinite(peak)) throw new InputError(BEYOND_DOUBLES);
    const floor = peak - depth;
    const nodes = all * perNode > budget / 2 || grid instanceof BesselGrid ? countAbove(grid, floor) : all;
    if (scanning + nodes * perNode > budget) return undefined;
    if (grid instanceof BesselGrid) grid.allow(budget - scanning - nodes * perNode, nodes);
    sumGrid(grid, floor, tally);

    this.judge(setting, Number(planes > 1) + Number(rows > 1) + Number(length > 1), level);
    this.stepLevel = stepLevel;
    if (grid instanceof BesselGrid) this.final = grid.curtailed;
    return scanning + tally.nodes * perNode + (grid instanceof BesselGrid ? grid.spent : 0);
  }

  private gridFor(setting: Setting, level: number, stepLevel: number, depth: number): Grid | undefined {
    if (this.theta) return this.theta.layOut(setting, stepLevel, depth) ? this.theta : undefined;
    const bessel = setting.piece.options.method === "bessel";
    const grid = bessel
      ? new BesselGrid(setting, stepLevel, depth, level * LEVEL)
      : new SimplexGrid(setting, stepLevel, depth);
    return grid.lengths[2] <= 2 * MAX_ROW ? grid : undefined;
  }

  private judge(setting: Setting, dimensions: number, level: number): void {
    const { count, feeds, groups, options } = setting.piece;
    const { values, sizes, terms, tally } = this;
    const { omitted, nodes } = tally;
    // The components of one tensor are judged against the largest of them.
    for (let c = 0; c < count; c++) {
      const first = groups[c];
      sizes[first] = Math.max(c === first ? 0 : sizes[first], tally.absolute(c), CANCELLED * tally.terms(c));
      terms[first] = Math.max(c === first ? 0 : terms[first], tally.absolute(c), tally.terms(c));
    }
    // Rounding a mass changes the exponent by its own size. At L = ∞, logarithms cancel within a kernel.
    const [exponent, inKernel] =
      options.method === "infinite" ? [8, 250] : [Math.min(setting.action, MAX_ACTION) + 6, 32];
    const rounding = Number.EPSILON * (inKernel + (2 * exponent) / setting.gap + Math.sqrt(nodes) / 8);
    const design = dimensions > 0 ? DESIGN_SHARE * Math.exp(-level * LEVEL) : 0;
    // A slowly converging part that is small beside the value weakens the square below: poles at L = ∞, and
    // the logarithm at small u in sector r.
    const margin = options.method === "infinite" ? 3 : options.shape === "rH" ? 2 : 1;
    this.stepError = this.rimError = 0;
    for (let c = 0; c < count; c++) {
      const size = (sizes[c] = sizes[groups[c]]);
      terms[c] = terms[groups[c]];
      // A component's own size tells whether its peak is resolved, down to where it is rounding noise.
      const own = Math.max(tally.absolute(c), 1e-10 * terms[c]);
      const variance = own > UNDERFLOW ? tally.coarseErrorSq(c, dimensions, own) : 0;
      // Halving the step squares a small relative error. A large one says that the peak is not resolved.
      const step = own * (variance < 0.01 ? margin * variance : 4 * Math.sqrt(variance));
      if (size > UNDERFLOW) this.stepError = Math.max(this.stepError, step / size);
      if (size > UNDERFLOW) this.rimError = Math.max(this.rimError, tally.rim(c) / size);
      values[c] = tally.value(c);
      // Phases do not cancel in an error as well as they do in a value.
      const forPhases = setting.box.atRest || size === 0 ? 1 : Math.min(30, Math.sqrt(terms[c] / size));
      this.reducible[c] = step + design * size * forPhases + tally.rim(c) + omitted[c];
      this.rounding[c] = rounding * terms[c] + (feeds[c] ? UNDERFLOW : 0);
    }
    this.level = level;
    this.final = nodes === 0;
  }
}

/** Roughly nanoseconds. Work is counted and never timed, so that a result is the same on every machine. */
function workPerNode({ piece, box }: Setting): number {
  if (piece.options.method !== "theta")
    return (piece.options.method === "bessel" ? 5 : 1) * (200 + 20 * piece.count) * (box.atRest ? 1 : 2);
  return (box.windings === 1 ? 300 : 900) * (box.atRest ? 1 : 4) + 20 * piece.count;
}
