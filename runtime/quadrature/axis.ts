// The nodes of one variable v, which is the logarithm of a Schwinger parameter or of a ratio of them:
//
//   v = t + width × (exp((t − high)/width) − exp((low − t)/width)),   at equal steps in t.
//
// From `low` to `high` the nodes are about evenly spaced. Outside, where the integrand only fades, they thin out.
import { dampingOf, type Feature, tailFactor } from "./step-error.js";

export interface Stretch {
  readonly low: number;
  readonly high: number;
  readonly width: number;
}

export const EVEN: Stretch = { low: -Infinity, high: Infinity, width: 1 };

/** Steps come from a ladder, so that similar calls share their tables. This many rungs halve the step. */
const RUNGS = 4;

/** With a smaller step, an axis alone would have too many nodes. */
export const SMALLEST_STEP = 1e-3;

/** The first rung whose step is at most this. */
export const rungFor = (step: number) => Math.ceil(-RUNGS * Math.log2(step) - 1e-9);
export const stepAt = (rung: number) => 2 ** (-rung / RUNGS);

export class Axis {
  readonly v: number[] = [];
  /** exp(v) */
  readonly exp: number[] = [];
  /** step × dv/dt */
  readonly weight: number[] = [];

  /** Has all the nodes with v between `least` and `most`. */
  constructor(
    readonly step: number,
    { low, high, width }: Stretch,
    least: number,
    most: number,
  ) {
    const above = (t: number) => Math.exp((t - high) / width);
    const below = (t: number) => Math.exp((low - t) / width);
    const at = (t: number) => t + width * (above(t) - below(t));
    let k = Math.floor(Math.max(least, low - width * Math.log((most - least) / width)) / step);
    for (let v = at(k * step); v <= most; v = at(++k * step)) {
      if (v < least) continue;
      this.v.push(v);
      this.exp.push(Math.exp(v));
      this.weight.push(step * (1 + above(k * step) + below(k * step)));
    }
  }

  get length(): number {
    return this.v.length;
  }

  get bytes(): number {
    return 3 * Float64Array.BYTES_PER_ELEMENT * this.length;
  }

  /** The damping of a feature at v, where the nodes may have thinned out. */
  dampingAt(v: number, feature: Feature): number {
    const k = this.before(Math.exp(v)),
      next = Math.min(k + 1, this.length - 1);
    const share = next > k ? Math.min(1, Math.max(0, (v - this.v[k]) / (this.v[next] - this.v[k]))) : 0;
    return dampingOf(feature, (1 - share) * this.weight[k] + share * this.weight[next]);
  }

  /** What lies beyond node k, over its term. Where the nodes thin out, their growing weights take back half the fall. */
  tailBeyond(k: number): number {
    return tailFactor(Math.max(this.step, this.weight[k] / 2));
  }

  /** The last node whose exp(v) is at most this, or the first of all. */
  before(value: number): number {
    const { exp } = this;
    let low = 0;
    for (let high = exp.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (exp[middle] <= value) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The first node whose exp(v) is above this, or the last of all. */
  after(value: number): number {
    return Math.min(this.before(value) + 1, this.length - 1);
  }

  /** Rows have an even count of nodes. This is where one ends that starts at `from` and should hold `last`. */
  evenEnd(from: number, last: number): number {
    const to = from + Math.max(2, (last - from + 2) & ~1);
    return to <= this.length ? to : to - 2;
  }
}
