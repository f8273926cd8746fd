// Where the Bessel method's lattice sums end. Distances are z = 2√(YZ), in which a term falls like exp(−z).
import type { BesselSums } from "../lattice/bessel-sums.js";
import { type Box, determinantOf, leadingForm } from "../lattice/box.js";
import { MAX_PAIR_SHELL, MAX_SHELL } from "../lattice/shells.js";
import type { Node } from "../node.js";

/** The steps in which a cutoff is raised to meet the accuracy, and lowered to meet the allowance. */
const Z_STEP = 0.25;
const SHRINK = 1.025;
/** Only the nodes near the peak use their share of the work, so each may take this many shares, though never all. */
const GENEROSITY = 3;
const FEWEST_NODES = 20;
/** More than the windings, or pairs of them, that can be the nearest at once. */
const NEAREST_TERMS = 100;

/** In nanoseconds: a term by the number of windings, a shell, a pair of shells, and what is not worth saving. */
const TERM_WORK = { 1: 200, 2: 90 };
const SHELL_WORK = 70;
const PAIR_SHELL_WORK = 10;
const NEGLIGIBLE_WORK = 2e4;

/** The logarithm of the incomplete gamma function Γ(growth, z), up to a constant. */
function logTail(growth: number, z: number): number {
  let sum = 1;
  for (let k = growth - 1; k > 0; k--) sum = 1 + (sum * z) / k;
  return Math.log(sum) - z;
}

/** Decides how far each node's lattice sum goes, within an allowance of work for them all. */
export class Cutoff {
  isCurtailed = false;
  /** What `workTo` foresaw for the sums so far. */
  private foreseen = 0;

  constructor(
    private readonly node: Node,
    private readonly box: Box,
    private readonly sums: BesselSums,
    private readonly growth: number,
    private readonly allowance: number,
    private nodesLeft: number,
  ) {}

  /** z = 2√(YZ) of the node's largest term. */
  nearest(): number {
    return 2 * Math.sqrt(leadingForm(this.node, this.box) * this.node.Z);
  }

  /** Sums to these e-folds if it can, and returns the tail relative to the sum; or nothing, if it could only estimate. */
  sumTo(digits: number): number | undefined {
    const { growth, sums } = this;
    const nearest = this.nearest();
    const whole = logTail(growth, nearest);
    let z = nearest + Math.max(1, digits);
    while (logTail(growth, z) - whole > -Math.max(1, digits)) z += Z_STEP;
    // The forecast is corrected by how it compared with the work done so far.
    const share = (GENEROSITY * (this.allowance - sums.work)) / Math.max(FEWEST_NODES, this.nodesLeft--);
    const allowed = (share * (this.foreseen + NEGLIGIBLE_WORK)) / (sums.work + NEGLIGIBLE_WORK);
    for (; this.workTo(z) > allowed && z > SHRINK ** 2 * nearest; z /= SHRINK) this.isCurtailed = true;
    if (this.workTo(z) > Math.max(allowed, NEGLIGIBLE_WORK)) return void this.estimate();
    this.foreseen += this.workTo(z);
    sums.sum(this.formAt(z));
    return 1 / Math.max(Number.EPSILON, Math.expm1(whole - logTail(growth, z)));
  }

  /** Leaves the sums at zero, and sizes them as if every term that matters were as large as the first. */
  estimate(): void {
    const nearest = this.nearest();
    this.sums.skip(this.formAt(nearest), NEAREST_TERMS + this.termsTo(nearest + 2 * this.growth));
  }

  private formAt(z: number): number {
    return (z * z) / (4 * this.node.Z);
  }

  /** About how many windings, or pairs of them, there are up to z: the volume of a ball in 3 or 6 dimensions. */
  private termsTo(z: number): number {
    const { windings, sides } = this.box;
    const { formR, formS, formN } = this.node;
    const determinant = windings === 1 ? formR : determinantOf(formR, formS, formN);
    const ball = windings === 1 ? (4 * Math.PI) / 3 : Math.PI ** 3 / 6;
    return (
      (ball * (this.formAt(z) ** windings / determinant) ** 1.5) /
      (sides[0] * sides[1] * sides[2]) ** windings
    );
  }

  /** About how many nanoseconds their sum takes; infinite past the shells that can be counted. */
  private workTo(z: number): number {
    const { windings, atRest } = this.box;
    const { formR, formS, formN } = this.node;
    const limit = this.formAt(z);
    if (!atRest) return TERM_WORK[windings] * this.termsTo(z);
    if (windings === 1) return limit / formR > MAX_SHELL ? Infinity : (SHELL_WORK * limit) / formR;
    // Shells of pairs gather more terms the further out they lie.
    const shells = (limit * (Math.max(formR, formS) + formN)) / determinantOf(formR, formS, formN);
    return shells > MAX_PAIR_SHELL ? Infinity : PAIR_SHELL_WORK * this.termsTo(z) ** 0.75;
  }
}
