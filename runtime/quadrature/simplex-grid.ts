// The grid over the Feynman parameters x + y + z = 1, for the Bessel method and for L = ∞.
// Its axes are log(x/(y + z)) and log(z/y), stretched by a sinh so that the corners take few nodes.
import { leadingForm } from "../lattice/box.js";
import { heap } from "../rows/heap.js";
import { BOUNDS, EXPONENTS, SCRATCH } from "../rows/layout.js";
import { MAX_AXIS } from "./axis.js";
import { chooseSimplex } from "./resolution.js";
import { logFactorial, node, type Setting } from "./setting.js";
import { type Tally, widthFor } from "./tally.js";
import type { Grid } from "./trapezoid.js";

/** A fraction, its complement, and the logarithm of step × its derivative. */
interface Split {
  readonly part: number;
  readonly rest: number;
  readonly logPart: number;
  readonly logRest: number;
  readonly logWeight: number;
}

const WHOLE: Split[] = [{ part: 1, rest: 0, logPart: 0, logRest: 0, logWeight: 0 }];
const FIRST_ONLY: Split[] = [{ part: 0, rest: 1, logPart: 0, logRest: 0, logWeight: 0 }];

function splits(centre: number, width: number, step: number, reach: number): Split[] {
  const count = Math.ceil((width * Math.asinh(reach / width)) / step);
  // One node too many is enough to have the grid refused.
  return Array.from({ length: Math.min(2 * count + 1, MAX_AXIS + 1) }, (_, k) => {
    const t = ((k - count) * step) / width;
    const ratio = Math.exp(centre + width * Math.sinh(t));
    const [part, rest] = [ratio / (1 + ratio), 1 / (1 + ratio)];
    return {
      part,
      rest,
      logPart: Math.log(part),
      logRest: Math.log(rest),
      logWeight: Math.log(step * Math.cosh(t) * part * rest),
    };
  });
}

/** At L = ∞ the kernels need no lattice sums, and this class is all there is to it. */
export class SimplexGrid implements Grid {
  readonly lengths: [number, number, number];
  readonly width: number;
  /** The powers of the lines whose Schwinger weight the kernels leave to the grid. */
  protected readonly powers: readonly number[];
  private readonly inner: Split[];
  private readonly outer: Split[];
  private row: Split;
  protected j = 0;
  protected parity = 0;

  constructor(
    protected readonly setting: Setting,
    level: number,
    depth: number,
  ) {
    const { piece } = setting;
    const { shape, method, poles } = piece.options;
    const infinite = method === "infinite";
    const { step, width, reach, centres } = chooseSimplex(setting, level, depth);
    this.inner = setting.masses.length > 1 ? splits(centres[0], width, step, reach) : WHOLE;
    this.outer = shape === "rH" || shape === "rs" ? splits(centres[1], width, step, reach) : FIRST_ONLY;
    this.row = this.outer[0];
    this.powers =
      infinite && poles.length === 3 ? [] : shape === "rs" || shape === "bubble" ? poles : [poles[0]];
    this.lengths = [1, this.outer.length, this.inner.length];
    this.width = widthFor(piece.count);
  }

  protected moveTo(n: number): void {
    const { part, rest } = this.inner[this.parity + 2 * n];
    node.x = part;
    node.y = rest * this.row.rest;
    node.z = rest * this.row.part;
    this.setting.piece.options.family.prepare(node);
  }

  /** The logarithm of measure × kernel at the node, roughly. Only the Bessel method has one. */
  protected logSize?(): number;

  /** At L = ∞ the sunset's terms go like dx dy/σ at worst, and the bubble's are all kept. */
  private unwoundSize(inner: Split, outer: Split): number {
    const size = Math.min(inner.logPart, inner.logRest + outer.logPart + outer.logRest);
    return this.outer.length > 1 ? size : inner.logWeight / 1000;
  }

  select(_: number, j: number, parity: number): number {
    const { powers, inner } = this;
    const row = (this.row = this.outer[(this.j = j)]);
    this.parity = parity;
    let peak = -Infinity;
    for (let k = parity, n = 0; k < inner.length; k += 2, n++) {
      if (this.logSize || powers.length > 0) this.moveTo(n);
      let exponent = inner[k].logWeight + (this.outer.length > 1 ? row.logWeight + inner[k].logRest : 0);
      for (let a = 0; a < powers.length; a++) {
        if (powers[a] > 1)
          exponent +=
            (powers[a] - 1) * Math.log(a === 0 ? node.x : a === 1 ? node.y : node.z) -
            logFactorial(powers[a] - 1);
      }
      heap[EXPONENTS + n] = exponent;
      const bound = (heap[BOUNDS + n] = this.logSize
        ? exponent + this.logSize()
        : this.unwoundSize(inner[k], row));
      if (bound > peak) peak = bound;
    }
    return peak;
  }

  evaluate(first: number, last: number, floor: number, tally: Tally): number {
    for (let n = first; n <= last; n++) {
      this.moveTo(n);
      this.prepareSums?.(n, floor);
      this.setting.piece.evaluate(node, node.measure, heap, SCRATCH + n * this.width);
      this.judgeSums?.(n, tally);
    }
    return SCRATCH;
  }

  protected prepareSums?(n: number, floor: number): void;
  protected judgeSums?(n: number, tally: Tally): void;
}

/** A simplex grid whose kernels read lattice sums of 𝒦_ν. */
export class WoundSimplexGrid extends SimplexGrid {
  /** The orders ν. */
  protected readonly lowest: number;
  protected readonly highest: number;

  constructor(setting: Setting, level: number, depth: number) {
    super(setting, level, depth);
    node.n = this.powers.reduce((a, b) => a + b);
    [this.lowest, this.highest] = (setting.piece.options.poleCase.orders ?? [0, 0]).map(
      (order) => node.n + order,
    );
  }

  protected override logSize(): number {
    const { box, piece } = this.setting;
    const Y = leadingForm(node, box);
    const z = 2 * Math.sqrt(Y * node.Z);
    // The kernels of sector r vanish with y + z, where the measure does not.
    const corner = piece.options.shape === "rH" ? Math.log(node.yPlusZ) : 0;
    return (
      Math.log(Math.abs(node.measure)) +
      corner -
      z +
      ((node.n - 2) / 2) * Math.log(Y / node.Z) +
      3 * box.windings * Math.log(1 + 2 / z)
    );
  }
}
