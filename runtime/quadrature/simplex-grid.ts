// The grid over the Feynman parameters x + y + z = 1, for the Bessel method and for L = ∞.
// Its axes are log(x/(y + z)) and log(z/y), stretched by a sinh so that the corners take few nodes.
import { LEVEL } from "./axis.js";
import { logFactorial, node, type Setting } from "./setting.js";
import type { Grid, Tally } from "./trapezoid.js";

/** A fraction, its complement, and the logarithm of step × its derivative. */
interface Split {
  readonly part: number;
  readonly rest: number;
  readonly logWeight: number;
}

const WHOLE: Split[] = [{ part: 1, rest: 0, logWeight: 0 }];
const FIRST_ONLY: Split[] = [{ part: 0, rest: 1, logWeight: 0 }];

function splits(centre: number, width: number, step: number, reach: number): Split[] {
  const count = Math.ceil((width * Math.asinh(reach / width)) / step);
  return Array.from({ length: 2 * count + 1 }, (_, k) => {
    const t = ((k - count) * step) / width;
    const ratio = Math.exp(centre + width * Math.sinh(t));
    const [part, rest] = [ratio / (1 + ratio), 1 / (1 + ratio)];
    return { part, rest, logWeight: Math.log(step * Math.cosh(t) * part * rest) };
  });
}

/** At L = ∞ the kernels need no lattice sums, and this class is all there is to it. */
export class SimplexGrid implements Grid {
  readonly lengths: [number, number, number];
  readonly bounds: Float64Array;
  readonly exponents: Float64Array;
  protected readonly values: Float64Array;
  /** The powers of the lines whose Schwinger weight the kernels leave to the grid. */
  protected readonly powers: readonly number[];
  private readonly inner: Split[];
  private readonly outer: Split[];
  private row: Split;

  constructor(
    protected readonly setting: Setting,
    level: number,
    depth: number,
  ) {
    const { piece, point, p2, spatial, gap, action } = setting;
    const { shape, method, order, poles } = piece.options;
    const infinite = method === "infinite";
    const [m1, m2, m3] = order.map((line) => point.masses[line]);
    const spread = Math.log((Math.max(...point.masses) ** 2 + Math.abs(p2)) / Math.min(...point.masses) ** 2);
    const digits = level * LEVEL + 3;
    const sharpness = infinite ? 0 : Math.min(action, 745) + spatial / Math.max(1, action);
    const step = (2 * Math.PI) / (digits / (2.2 * gap ** 0.35) + 0.6 * Math.sqrt((digits * sharpness) / Math.sqrt(gap)));
    const axis = (massRatio: number) => splits(1.5 * Math.log(massRatio), 3 + spread / 2, step, Math.min(200, depth + 2 * spread + 3));
    const lines = setting.masses.length;
    this.inner = lines > 1 ? axis(setting.masses[1] / m1) : WHOLE;
    this.outer = shape === "rH" || shape === "rs" ? axis(m2 / m3) : FIRST_ONLY;
    this.row = this.outer[0];
    this.powers = infinite && poles.length === 3 ? [] : shape === "rs" || shape === "bubble" ? poles : [poles[0]];
    this.lengths = [1, this.outer.length, this.inner.length];
    [this.bounds, this.exponents, this.values] = [1, 1, piece.count].map((size) => new Float64Array(size * this.inner.length));
  }

  protected moveTo(k: number): void {
    const { part, rest } = this.inner[k];
    node.x = part;
    node.y = rest * this.row.rest;
    node.z = rest * this.row.part;
    this.setting.piece.options.family.prepare(node);
  }

  /** The logarithm of the kernels' size at the node, roughly. */
  protected logSize(): number {
    return 0;
  }

  select(_: number, j: number): void {
    const { powers, inner } = this;
    this.row = this.outer[j];
    for (let k = 0; k < inner.length; k++) {
      this.moveTo(k);
      let exponent = inner[k].logWeight + (this.outer.length > 1 ? this.row.logWeight + Math.log(inner[k].rest) : 0);
      for (let a = 0; a < powers.length; a++) {
        if (powers[a] > 1) exponent += (powers[a] - 1) * Math.log(a === 0 ? node.x : a === 1 ? node.y : node.z) - logFactorial(powers[a] - 1);
      }
      this.exponents[k] = exponent;
      this.bounds[k] = exponent + Math.log(Math.abs(node.measure)) + this.logSize();
    }
  }

  evaluate(first: number, last: number, floor: number, tally: Tally): Float64Array {
    for (let k = first; k <= last; k++) {
      this.moveTo(k);
      this.evaluateNode(k, floor, tally);
    }
    return this.values;
  }

  protected evaluateNode(k: number, _floor: number, _tally: Tally): void {
    const { piece } = this.setting;
    piece.evaluate(node, node.measure, this.values, k * piece.count);
  }
}
