// The integrals over ξ of sector r, without their common factor exp(−u(m₂ + m₃)²).
// With ξ/(1 − ξ) = e^v m₂/m₃ the exponent is −z(cosh v − 1), z = 2u m₂m₃, so the error of the trapezoid rule in v
// is that of a Bessel function of imaginary order, and the step for any accuracy is known in advance.
import type { PoleCase } from "../kernels.js";
import { heap } from "../rows/heap.js";
import { XI_TABLE, XI_TABLE_SIZE } from "../rows/layout.js";
import { loops } from "../rows/loops.js";
import { InputError } from "../types.js";
import { widthFor } from "./tally.js";

/** The nodes are this much denser than the u that they were made for needs, so that they serve the next ones too. */
const TO_SPARE = 1.35;
const LOWEST_FREQUENCY = 12;

/** A narrow peak makes the weights nearly equal, and kernels take their differences. */
const depthAt = (z: number, wanted: number) => wanted + 2 * (z < 0.1 ? z : Math.log(1 + z));

/** 2π over the step. */
const frequencyFor = (z: number, depth: number) =>
  z > 2 * depth ? Math.sqrt(2 * depth * z) : (2 / Math.PI) * (depth + z);

/** Only z depends on u, so rows share a table. A node has its rise cosh v − 1, then its integrands at v and −v, added. */
export class XiWeights {
  private readonly integrands: Float64Array;
  private m2 = 0;
  private m3 = 0;
  private frequency = 0;
  /** Where the table ends, e^(v/2) of the node that comes next, and its growth in one step. */
  private end = 0;
  private root = 1;
  private growth = 1;

  constructor(
    private readonly add: NonNullable<PoleCase["addWeights"]>,
    count: number,
  ) {
    this.integrands = new Float64Array(widthFor(count));
  }

  start(m2: number, m3: number): void {
    this.m2 = m2;
    this.m3 = m3;
    this.frequency = 0;
  }

  /** Integrates at two values of u, each to the e-folds wanted, into the heap's XI_WEIGHTS. */
  integrate(u1: number, wanted1: number, u2: number, wanted2: number): void {
    const z1 = 2 * u1 * this.m2 * this.m3,
      z2 = 2 * u2 * this.m2 * this.m3;
    const depth1 = depthAt(z1, wanted1),
      depth2 = depthAt(z2, wanted2);
    const frequency = Math.max(frequencyFor(z1, depth1), frequencyFor(z2, depth2));
    if (frequency > this.frequency) {
      this.frequency = TO_SPARE * Math.max(LOWEST_FREQUENCY, frequency);
      this.growth = Math.exp(Math.PI / this.frequency);
      this.root = 1;
      heap[(this.end = XI_TABLE)] = 0;
    }
    const reach = Math.max(depth1 / z1, depth2 / z2);
    if (heap[this.end] <= reach) this.extendTo(reach);
    loops.sumXi(z1, z2, reach, this.integrands.length);
  }

  private extendTo(reach: number): void {
    const { m2, m3, integrands, add, growth } = this;
    const factor = (2 * Math.PI * m2 * m3) / this.frequency;
    let { root, end } = this;
    for (let rise = 0; rise <= reach; heap[end] = rise) {
      if (end + integrands.length >= XI_TABLE + XI_TABLE_SIZE)
        throw new InputError("the ξ integrals are beyond the work limit");
      const ratio = root * root;
      const above = 1 / (m2 * ratio + m3);
      const below = 1 / (m2 + m3 * ratio);
      add(integrands, m2 * ratio * above, m3 * above, factor * ratio * above * above);
      if (root > 1) add(integrands, m2 * below, m3 * ratio * below, factor * ratio * below * below);
      for (let k = 0; k < integrands.length; k++) {
        heap[end + 1 + k] = integrands[k];
        integrands[k] = 0;
      }
      end += integrands.length + 1;
      root *= growth;
      rise = 0.5 * (root - 1 / root) ** 2;
    }
    this.root = root;
    this.end = end;
  }
}
