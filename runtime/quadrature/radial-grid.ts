// Sector rs by theta functions in the paper's variables: the simplex, and at each of its nodes the total λ.
// A large momentum in a small box makes narrow ridges that run along λ, so only the simplex has to be fine.
// The integrals over λ are the sums of 𝒦_ν that the Bessel method's kernels read.
import { fillUncancelled, leadingForm, multiplicity, setDirections, typicalWinding } from "../lattice/box.js";
import { PAIR_MOMENTS } from "../lattice/two-windings.js";
import { power } from "../power.js";
import { heap } from "../rows/heap.js";
import { BOUNDS, EXPONENTS, MAX_WIDTH, RADIAL_SUMS } from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import { node, type Setting } from "./setting.js";
import { WoundSimplexGrid } from "./simplex-grid.js";
import type { Tally } from "./tally.js";

/** The number of terms that count in a lattice sum grows at most like λ to this power. */
const GROWTH = 3;
const TURNS = [0.15, 0.3, 0.5, 0.8, 1.1, 1.3, 1.45].map((angle) => ({ angle, cos: Math.cos(angle) }));

/**
 * The step in log λ for terms λ^a exp(−z cosh log λ). Turning λ by an angle θ in the complex plane raises their size
 * by exp(z(1 − cos θ))/cos^a θ at most, and that times exp(−2πθ/step) bounds the error of the trapezoid rule.
 */
function stepFor(z: number, a: number, depth: number): number {
  let step = 0;
  for (const { angle, cos } of TURNS)
    step = Math.max(step, (2 * Math.PI * angle) / (depth + z * (1 - cos) - a * Math.log(cos)));
  return step;
}

export class RadialGrid extends WoundSimplexGrid {
  /** Phases cancel the peak far more than the rim. */
  readonly deepRim = true;
  /** Of the last node: how many e-folds it lies above the floor. */
  private height = 0;

  constructor(
    setting: Setting,
    level: number,
    private readonly depth: number,
  ) {
    super(setting, level, depth);
    node.lowestOrder = this.lowest;
    node.besselSums = Array.from({ length: this.highest - this.lowest + 1 }, (_, order) =>
      heap.subarray(RADIAL_SUMS + order * MAX_WIDTH),
    );
  }

  protected override prepareSums(n: number, floor: number): void {
    this.height = Math.min(this.depth, Math.max(0, heap[BOUNDS + n] - floor));
    setDirections(node, this.setting.box);
    this.integrate(this.height + 3, false);
  }

  /** One node in four, near the peak, tells how large the terms are before their phases cancel. */
  protected override judgeSums(n: number, tally: Tally): void {
    if (this.j % 2 === 1 || this.parity === 1 || this.height < this.depth - 4) return;
    this.integrate(4, true);
    this.setting.piece.addTermSizes(
      node,
      4 * node.measure * Math.exp(heap[EXPONENTS + n]),
      tally.uncancelled,
    );
  }

  private integrate(depth: number, uncancelled: boolean): void {
    const { lowest, highest } = this;
    const { box } = this.setting;
    const { formR, formS, formN, Z } = node;
    const orders = highest - lowest + 1;
    const Y = leadingForm(node, box);
    const z = 2 * Math.sqrt(Y * Z);
    const step = stepFor(z, Math.max(highest + GROWTH, -lowest), depth);
    for (let order = 0; order < orders; order++) node.besselSums[order].fill(0, 0, PAIR_MOMENTS + 1);
    // Outwards from λ = √(Y/Z) on either side, until the order that reaches furthest there has faded.
    for (let side = -1; side < 2; side += 2) {
      const exponent = side < 0 ? lowest : highest + GROWTH;
      const growth = Math.exp(side * step);
      let lambda = Math.sqrt(Y / Z) * (side < 0 ? growth : 1);
      for (let v = side < 0 ? -step : 0, peak = -z; ; v += side * step, lambda *= growth) {
        const size = exponent * v - Z * lambda - Y / lambda;
        peak = Math.max(peak, size);
        if (!(size > peak - depth)) break;
        node.formR = formR / lambda;
        node.formS = formS / lambda;
        node.formN = formN / lambda;
        if (uncancelled)
          fillUncancelled(
            node,
            box,
            multiplicity(node, box) * Math.exp(-Y / lambda),
            typicalWinding(node, box),
            node.sum,
          );
        else loops.sumTwoWindings(node.formR, node.formS, node.formN, depth + 1);
        loops.addToOrders(step * power(lambda, lowest) * Math.exp(-Z * lambda), lambda, orders);
      }
    }
    node.formR = formR;
    node.formS = formS;
    node.formN = formN;
  }
}
