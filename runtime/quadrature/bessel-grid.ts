// The Bessel method: at each node of the simplex, a lattice sum that is cut off by a bound on its tail.
import { BesselSums } from "../lattice/bessel-sums.js";
import { determinantOf, fillUncancelled, leadingForm, typicalWinding } from "../lattice/box.js";
import { MAX_PAIR_SHELL, MAX_SHELL } from "../lattice/shells.js";
import { heap } from "../rows/heap.js";
import { BOUNDS, EXPONENTS } from "../rows/layout.js";
import { node, type Setting } from "./setting.js";
import { WoundSimplexGrid } from "./simplex-grid.js";
import type { Tally } from "./tally.js";

/** The logarithm of the incomplete gamma function Γ(shape, z), up to a constant. */
function logTail(shape: number, z: number): number {
  let sum = 1;
  for (let k = shape - 1; k > 0; k--) sum = 1 + (sum * z) / k;
  return Math.log(sum) - z;
}

/** Covers the difference between counting lattice points and integrating their density. */
const TAIL_SAFETY = 3;

export class BesselGrid extends WoundSimplexGrid {
  /** Whether the work allowed cut a sum short. */
  curtailed = false;
  private budget = Infinity;
  private nodesLeft = 0;
  /** What `work` foresaw for the sums so far. */
  private foreseen = 0;
  /** Of the last node: the share of its sum that was left out, and its typical winding. */
  private missing = 0;
  private skipped = false;
  private winding = 0;
  private readonly sums: BesselSums;
  private readonly sizes: Float64Array;
  /** In z = 2√(YZ), terms times their number go like z^(shape − 1) e^(−z) at worst. */
  private readonly shape: number;

  constructor(
    setting: Setting,
    level: number,
    depth: number,
    private readonly digits: number,
  ) {
    super(setting, level, depth);
    const { piece, box } = setting;
    const { epsilon, shape, derivative } = piece.options;
    this.sums = new BesselSums(node, box, this.lowest, this.highest, epsilon);
    this.sizes = new Float64Array(piece.count);
    const unused = shape !== "tadpole" && derivative === "value" ? 1 : 0;
    this.shape = 3 * box.windings + Math.max(0, this.highest - unused) + (shape === "rs" ? 0 : 1);
  }

  /** Shares `budget`, in the units of estimate.ts, between about this many nodes. */
  allow(budget: number, nodes: number): void {
    this.budget = budget;
    this.nodesLeft = nodes;
  }

  get spent(): number {
    return this.sums.work;
  }

  /** About how many windings, or pairs of them, have Y up to this limit. */
  private terms(limit: number): number {
    const { windings, sides } = this.setting.box;
    const { formR, formS, formN } = node;
    const determinant = windings === 1 ? formR : determinantOf(formR, formS, formN);
    const ball = windings === 1 ? 4.2 : 5.2;
    return (ball * (limit ** windings / determinant) ** 1.5) / (sides[0] * sides[1] * sides[2]) ** windings;
  }

  /** About how many nanoseconds their sum takes; infinite past the shell tables. */
  private work(limit: number): number {
    const { windings, atRest } = this.setting.box;
    const { formR, formS, formN } = node;
    if (!atRest) return (windings === 1 ? 200 : 90) * this.terms(limit);
    if (windings === 1) return limit / formR > MAX_SHELL ? Infinity : (70 * limit) / formR;
    const shells = (limit * (Math.max(formR, formS) + formN)) / determinantOf(formR, formS, formN);
    return shells > MAX_PAIR_SHELL ? Infinity : 10 * this.terms(limit) ** 0.75;
  }

  protected override prepareSums(n: number, floor: number): void {
    const { box } = this.setting;
    const { shape, sums } = this;
    const nearest = 2 * Math.sqrt(leadingForm(node, box) * node.Z);
    const wanted = Math.min(this.digits + 2.5, Math.max(1, heap[BOUNDS + n] - floor));
    const whole = logTail(shape, nearest);
    const limitAt = (z: number) => (z * z) / (4 * node.Z);
    let z = nearest + wanted;
    while (logTail(shape, z) - whole > -wanted) z += 0.25;
    // Only the nodes near the peak need their whole share, and the forecast learns from the work done.
    const allowance =
      (3 * (this.budget - sums.work)) /
      Math.max(20, this.nodesLeft--) /
      ((sums.work + 1e5) / (this.foreseen + 1e5));
    for (let work; (work = this.work(limitAt(z))) > allowance && z > 1.05 * nearest; this.curtailed = true)
      z /= work > 8 * allowance && z > 1.4 * nearest ? 1.3 : 1.02;
    this.winding = typicalWinding(node, box, (nearest + shape) / (2 * node.Z));
    this.skipped = this.work(limitAt(z)) > Math.max(allowance, 1e4);
    if (this.skipped) {
      // Not even the nearest terms are within reach. Every term that matters counts as large as the first.
      sums.skip(limitAt(nearest), 100 + this.terms(limitAt(nearest + 2 * shape)));
      this.missing = TAIL_SAFETY;
      return;
    }
    this.foreseen += this.work(limitAt(z));
    sums.sum(limitAt(z));
    this.missing = TAIL_SAFETY / Math.max(1e-16, Math.expm1(whole - logTail(shape, z)));
  }

  protected override judgeSums(n: number, tally: Tally): void {
    const { piece, box } = this.setting;
    const { sums, sizes, missing, skipped, winding } = this;
    node.besselSums.forEach(
      (out, order) =>
        (box.atRest && !skipped) || fillUncancelled(node, box, sums.uncancelled[order], winding, out),
    );
    piece.addTermSizes(node, node.measure * Math.exp(heap[EXPONENTS + n]), sizes.fill(0));
    for (let c = 0; c < piece.count; c++) {
      if (!skipped) tally.uncancelled[c] += sizes[c];
      tally.omitted[c] += missing * sizes[c];
    }
  }
}
