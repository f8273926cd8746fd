// One piece on one grid: its values, and how wrong they can be.
import type { Piece } from "../piece.js";
import { InputError } from "../types.js";
import { LEVEL, MAX_AXIS } from "./axis.js";
import { BesselGrid } from "./bessel-grid.js";
import { RadialGrid } from "./radial-grid.js";
import { depthFor, MAX_ACTION } from "./resolution.js";
import { SchwingerGrid } from "./schwinger-grid.js";
import type { Setting } from "./setting.js";
import { SimplexGrid } from "./simplex-grid.js";
import { countNodes, findPeak, type Grid, sumGrid, usableNodes } from "./trapezoid.js";
import { Tally } from "./tally.js";

/** Below this a sum of doubles has lost digits to underflow. */
export const UNDERFLOW = 1e-290;
export const BEYOND_DOUBLES = "this point is beyond the limits of double precision";
/** A value that cancels to less than this share of its terms is judged against that share. */
const CANCELLED = 1e-5;
/** No error is claimed below this share of what the grid was laid out for. */
const DESIGN_SHARE = 0.35;
/** Up to this much work, it is not worth counting the nodes beforehand. */
export const LITTLE_WORK = 2e8;

/** A grid that is laid out, and what it would take to sum it. It is good until the next one is laid out. */
export interface Layout {
  /** None where the piece underflows. */
  readonly grid: Grid | undefined;
  readonly level: number;
  readonly stepLevel: number;
  readonly depth: number;
  readonly nodes: number;
  /** Infinite if the grid does not fit. */
  readonly work: number;
}

export class Estimate {
  readonly values: Float64Array;
  /** What the tolerance is relative to. */
  readonly sizes: Float64Array;
  /** The size of the terms before any cancel. */
  readonly terms: Float64Array;
  /** The error that a finer, wider grid would reduce, and the one that it would not. */
  readonly reducible: Float64Array;
  readonly rounding: Float64Array;
  /** The accuracy that the grid is laid out for, and the level of its step, which may differ. */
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

  layOut(setting: Setting, level: number, stepLevel: number): Layout {
    const { method } = setting.piece.options;
    const depth = depthFor(setting, level);
    if (method !== "infinite" && 0.9 * setting.action * Math.sqrt(setting.gap) > MAX_ACTION)
      return { grid: undefined, level, stepLevel, depth, nodes: 0, work: 0 };
    setting.load();
    const grid = this.gridFor(setting, level, stepLevel, depth);
    if (!grid) return { grid, level, stepLevel, depth, nodes: 0, work: Infinity };
    const most = usableNodes(grid);
    // A table's size is limited, and once it is filled its nodes cost next to nothing.
    const bound = Math.min(workFor(setting, grid, depth, most), grid.table ? LITTLE_WORK : Infinity);
    if (bound <= LITTLE_WORK && !(grid instanceof BesselGrid))
      return { grid, level, stepLevel, depth, nodes: most, work: bound };
    const nodes = countNodes(grid, setting.p2, depth);
    return { grid, level, stepLevel, depth, nodes, work: workFor(setting, grid, depth, nodes) };
  }

  /** Returns the work done. The Bessel method's lattice sums may add to the layout's, up to `budget`. */
  compute(setting: Setting, { grid, level, stepLevel, depth, nodes, work }: Layout, budget: number): number {
    const { tally } = this;
    if (!grid) {
      tally.clear();
      this.judge(setting, 0, level, level);
      return 0;
    }
    const peak = findPeak(grid, setting.p2);
    if (!Number.isFinite(peak)) throw new InputError(BEYOND_DOUBLES);
    if (grid instanceof BesselGrid) grid.allow(Math.max(0, budget - work), nodes);
    sumGrid(grid, peak - depth, tally);

    const { lengths } = grid;
    this.judge(
      setting,
      Number(lengths[0] > 1) + Number(lengths[1] > 1) + Number(lengths[2] > 1),
      level,
      stepLevel,
    );
    if (grid instanceof BesselGrid) this.final = grid.curtailed;
    return workFor(setting, grid, depth, tally.nodes) + (grid instanceof BesselGrid ? grid.spent : 0);
  }

  private gridFor(setting: Setting, level: number, stepLevel: number, depth: number): Grid | undefined {
    if (this.theta) return this.theta.layOut(setting, stepLevel, depth) ? this.theta : undefined;
    const { method } = setting.piece.options;
    const grid =
      method === "bessel"
        ? new BesselGrid(setting, stepLevel, depth, level * LEVEL)
        : new (method === "radial" ? RadialGrid : SimplexGrid)(setting, stepLevel, depth);
    return grid.lengths[2] <= MAX_AXIS ? grid : undefined;
  }

  private judge(setting: Setting, dimensions: number, level: number, stepLevel: number): void {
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
    // the logarithm at small u in sector r. On the radial grid, so does a faint ridge far from the centre.
    const margin =
      options.method === "radial" ? 30 : options.method === "infinite" ? 3 : options.shape === "rH" ? 2 : 1;
    // A grid that is deeper than it is fine was laid out for less, as far as its step goes.
    const coarse = stepLevel < level ? DESIGN_SHARE * Math.exp(-stepLevel * LEVEL) : 0;
    this.stepError = this.rimError = 0;
    for (let c = 0; c < count; c++) {
      const size = (sizes[c] = sizes[groups[c]]);
      terms[c] = terms[groups[c]];
      // A component's own size tells whether its peak is resolved, down to where it is rounding noise.
      const own = Math.max(tally.absolute(c), 1e-10 * terms[c]);
      const variance = own > UNDERFLOW ? tally.coarseErrorSq(c, dimensions, own) : 0;
      // Halving the step squares a small relative error. A large one says that the peak is not resolved.
      const step = own * (variance < 0.01 ? margin * variance : 4 * Math.sqrt(variance)) + coarse * size;
      if (size > UNDERFLOW) this.stepError = Math.max(this.stepError, step / size);
      if (size > UNDERFLOW) this.rimError = Math.max(this.rimError, tally.rim(c) / size);
      values[c] = tally.value(c);
      // Phases do not cancel in an error as well as they do in a value.
      const forPhases = setting.box.atRest || size === 0 ? 1 : Math.min(30, Math.sqrt(terms[c] / size));
      this.reducible[c] = step + design * size * forPhases + tally.rim(c) + omitted[c];
      this.rounding[c] = rounding * terms[c] + (feeds[c] ? UNDERFLOW : 0);
    }
    this.level = level;
    this.stepLevel = stepLevel;
    this.final = nodes === 0;
  }
}

/** Roughly nanoseconds. Work is counted and never timed, so that a result is the same on every machine. */
function workFor({ piece, box }: Setting, { lengths }: Grid, depth: number, nodes: number): number {
  const { method } = piece.options;
  const scanning = lengths[0] * lengths[1] * lengths[2] * (method === "theta" ? 35 : 150);
  const kernels = 20 * piece.count;
  if (method === "radial") return scanning + nodes * (400 * depth + 2 * kernels);
  if (method === "theta")
    return scanning + nodes * ((box.windings === 1 ? 300 : 500) * (box.atRest ? 1 : 3) + kernels);
  return scanning + nodes * (method === "bessel" ? 5 : 1) * (200 + kernels) * (box.atRest ? 1 : 2);
}
