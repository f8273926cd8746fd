// The integrals over ξ of sector r, without their common factor exp(−u(m₂ + m₃)²).
// With ξ/(1 − ξ) = e^v m₂/m₃ the exponent is −z(cosh v − 1), z = 2u m₂m₃, so the error of the trapezoid rule in v
// is that of a Bessel function of imaginary order, and the step for any accuracy is known in advance.
import type { PoleCase } from "../kernels.js";
import { heap } from "../rows/heap.js";
import { COLUMN_SUMS, XI_TABLE } from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import { InputError } from "../types.js";
import { widthFor } from "./tally.js";

/** The nodes are this much denser than the u that they were made for needs, so that they serve the next ones too. */
const TO_SPARE = 1.35;
const LOWEST_FREQUENCY = 12;

/**
 * Only z depends on u, so rows share a table of nodes. Each two nodes have their cosh v − 1, room for
 * their weights, and then their integrands, with those at −v added in.
 */
export class XiWeights {
  private readonly width: number;
  private readonly integrands: Float64Array;
  private m2 = 0;
  private m3 = 0;
  /** 2π over the step. */
  private frequency = 0;
  /** Where the table ends, and e^(v/2) of the node that comes next. */
  private end = 0;
  private root = 1;
  private growth = 1;

  constructor(
    private readonly add: NonNullable<PoleCase["addWeights"]>,
    count: number,
  ) {
    this.width = widthFor(count);
    this.integrands = new Float64Array(this.width);
  }

  start(m2: number, m3: number): void {
    this.m2 = m2;
    this.m3 = m3;
    this.frequency = 0;
  }

  /** Integrates to `wanted` e-folds, into the first or second side of the heap's XI_WEIGHTS. */
  integrate(u: number, wanted: number, side: number): void {
    const z = 2 * u * this.m2 * this.m3;
    // A narrow peak makes the weights nearly equal, and kernels take their differences.
    const depth = wanted + 2 * (z < 0.1 ? z : Math.log(1 + z));
    const frequency = z > 2 * depth ? Math.sqrt(2 * depth * z) : (2 / Math.PI) * (depth + z);
    if (frequency > this.frequency) {
      this.frequency = TO_SPARE * Math.max(LOWEST_FREQUENCY, frequency);
      this.growth = Math.exp(Math.PI / this.frequency);
      this.end = XI_TABLE;
      this.root = 1;
    }
    while (this.end === XI_TABLE || z * heap[this.end] <= depth) this.extend();
    loops.sumXi(z, depth, this.width, side);
  }

  private extend(): void {
    const { m2, m3, width, integrands, add, end, growth } = this;
    if (end + 2 * width + 5 > COLUMN_SUMS) throw new InputError("the ξ integrals are beyond the work limit");
    const factor = (2 * Math.PI * m2 * m3) / this.frequency;
    let { root } = this;
    for (let n = 0; n < 2; n++, root *= growth) {
      const ratio = root * root;
      const above = 1 / (m2 * ratio + m3);
      const below = 1 / (m2 + m3 * ratio);
      add(integrands, m2 * ratio * above, m3 * above, factor * ratio * above * above);
      if (root > 1) add(integrands, m2 * below, m3 * ratio * below, factor * ratio * below * below);
      heap[end + n] = 0.5 * (root - 1 / root) ** 2;
      for (let k = 0, at = end + 4 + n * width; k < width; k++) {
        heap[at + k] = integrands[k];
        integrands[k] = 0;
      }
    }
    this.root = root;
    this.end += 4 + 2 * width;
    // This tells how far the table reaches.
    heap[this.end] = 0.5 * (root - 1 / root) ** 2;
  }
}
