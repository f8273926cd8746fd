// The nodes of one Schwinger parameter: λ = b log²(1 + e^(s/2)), s = t − e^(−t) + log(c/b), at equal steps in t.
// Below c the nodes thin out doubly exponentially. Between c and b they are evenly spaced in log λ, and above
// b in √λ, where every peak of exp(−λm² − l²/4λ) has the same width whatever the size of the box.
import { Cache, charge } from "../cache.js";
import { MAX_ROW } from "../rows/layout.js";

/** The most nodes on an axis: two rows of the heap. */
export const MAX_AXIS = 2 * MAX_ROW;

/** No axis reaches further below c than exp(−DEEPEST), where powers of λ would underflow. */
const DEEPEST = 70;

/** Three ids have to fit into one double. */
export const AXIS_IDS = 2 ** 17;

let made = 0;

export class Axis {
  /** Tells axes apart in the keys of tables. The caches are emptied long before an id comes round again. */
  readonly id = (made = (made + 1) % AXIS_IDS);
  readonly lambda: number[] = [];
  readonly logLambda: number[] = [];
  /** The logarithm of step × dλ/dt. */
  readonly logWeight: number[] = [];

  constructor(
    private readonly step: number,
    private readonly c: number,
    private readonly b: number,
  ) {}

  extendTo(length: number): void {
    const { lambda, step, b, c } = this;
    while (lambda.length < length) {
      const t = step * lambda.length - Math.log(Math.min(Math.PI ** 2 / step + 4, DEEPEST));
      const half = (t - Math.exp(-t) + Math.log(c / b)) / 2;
      const root = Math.max(half, 0) + Math.log1p(Math.exp(-Math.abs(half)));
      lambda.push(b * root * root);
      this.logLambda.push(Math.log(b * root * root));
      this.logWeight.push(Math.log((step * b * root * (1 + Math.exp(-t))) / (1 + Math.exp(-half))));
      charge(24);
    }
  }

  /** The number of nodes that it takes to pass `end`, or Infinity if an axis cannot have that many. */
  lengthTo(end: number): number {
    const { lambda } = this;
    while (lambda.length === 0 || lambda[lambda.length - 1] < end) {
      if (lambda.length >= MAX_AXIS) return Infinity;
      this.extendTo(lambda.length + 1);
    }
    let length = lambda.length;
    while (length > 1 && lambda[length - 2] >= end) length--;
    return length <= MAX_AXIS ? length : Infinity;
  }
}

const axes = new Cache<number, Axis>();

/** Accuracy comes in levels of half a decade, so that similar requests share their grids. In e-folds: */
export const LEVEL = Math.LN10 / 2;

/**
 * An axis whose step suits `level`, for structure down to λ = 1/smallScale and peaks that decay like
 * exp(−λ largeScale). The scales are rounded to powers of 2 and of 4, so that nearby masses share their tables.
 * For `sharp` peaks the large one may only be rounded up, and goes by powers of √2.
 */
export function axisFor(level: number, smallScale: number, largeScale: number, sharp: boolean): Axis {
  const small = Math.ceil(Math.log2(smallScale));
  const large = sharp ? Math.ceil(2 * Math.log2(largeScale)) : 4 * Math.round(Math.log2(largeScale) / 2);
  const key = (level * 128 + small) * 512 + large + 256;
  const known = axes.get(key);
  if (known) return known;
  // The error falls like exp(−π²/step), with a large prefactor that the estimate has twice.
  const exponent = 1.3 * level * LEVEL + 8;
  return axes.set(
    key,
    new Axis(Math.PI ** 2 / exponent, 2 ** -small, 0.1 * exponent * 2 ** (-large / 2)),
    1000,
  );
}
