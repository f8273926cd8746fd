// The integrals over ξ that the kernels of sector r read as `node.w`. They are one row of a table, along
// v = log(ξ/(1 − ξ)), with the weight exp(−u × (pairMassSq − (m₂ + m₃)²)), whose peak is 1.
import type { Integrand } from "../plan/integrand.js";
import { stepAt } from "../quadrature/axis.js";
import { dampingOf, SAFETY, tailFactor } from "../quadrature/step-error.js";
import { type Fill, MAX_ROW, padded, type Span, type Table } from "../simd/table.js";
import type { Workspace } from "../simd/workspace.js";
import { schwingerPeak } from "./features.js";
import { guessXi } from "./first-guess.js";

/** The nodes of one step. */
interface Step {
  readonly key: string;
  readonly fill: Fill;
  readonly damping: number;
  readonly tail: number;
}

export class XiIntegrals {
  /** The integrals at the last u, by weighting: a gradient needs them with 1/ξ and with 1/(1 − ξ) too. */
  readonly weighted: Float64Array[];
  private readonly values: Float64Array;
  private readonly steps: Step[];
  private readonly spans: (Span & { readonly u: number; readonly table: number })[];

  /** Lays out the integrals for these values of u, each to its own e-folds, with the masses that the node has. */
  constructor(
    private readonly integrand: Integrand,
    rows: readonly { u: number; digits: number }[],
  ) {
    const { node } = integrand;
    const [weightings, width] = [
      integrand.description.gradient ? 3 : 1,
      padded(integrand.poleCase.weightCount ?? 0),
    ];
    this.values = new Float64Array(weightings * width);
    this.weighted = Array.from({ length: weightings }, (_, k) =>
      this.values.subarray(k * width, (k + 1) * width),
    );
    const rungs: number[] = [];
    this.spans = rows.map(({ u, digits }) => {
      // The exponent is −z(cosh(v − centre) − 1).
      const z = 2 * u * Math.sqrt(node.m2sq * node.m3sq);
      const centre = Math.log(node.m2sq / node.m3sq) / 2;
      const { rung, reach } = guessXi(z, digits);
      if (!rungs.includes(rung)) rungs.push(rung);
      const half = Math.min(Math.round(reach / stepAt(rung)), MAX_ROW / 2 - 1);
      const from = Math.floor(centre / stepAt(rung)) - half;
      return { u, table: rungs.indexOf(rung), row: 0, from, to: from + 2 * half + 2 };
    });
    this.steps = rungs.map((rung) => stepOf(integrand, rung));
  }

  /** The tables of its steps, for `integrate`. */
  tables(workspace: Workspace): Table[] {
    return this.steps.map(({ key }) =>
      workspace.table(key, 1, this.weighted[0].length, this.weighted.length),
    );
  }

  /** Takes the integrals for the u at this position, times exp(u × peakSq). If asked, returns the largest relative error. */
  integrate(tables: readonly Table[], position: number, peakSq: number, measure: boolean): number {
    const { m2sq, m3sq } = this.integrand.node;
    const w = this.values;
    const span = this.spans[position];
    const { u } = span;
    const { fill, damping, tail } = this.steps[span.table];
    const table = tables[span.table];
    const { values, stepErrors, ends } = table.sum(span, fill, u * peakSq, u * m2sq, u * m3sq);
    for (let k = 0; k < w.length; k++) w[k] = values[k];
    if (!measure) return 0;
    table.measure(damping);
    let error = 0;
    for (let k = 0; k < w.length; k++) {
      const relative = (SAFETY * stepErrors[k] + tail * ends[k]) / w[k];
      if (relative > error) error = relative;
    }
    return error;
  }
}

function stepOf({ description, poleCase, exponent }: Integrand, rung: number): Step {
  const step = stepAt(rung);
  const fill: Fill = (_, k, out) => {
    const xi = 1 / (1 + Math.exp(-k * step)),
      eta = 1 / (1 + Math.exp(k * step));
    out.f = exponent.pairMassSq(1, 0, xi, eta);
    out.g = exponent.pairMassSq(0, 1, xi, eta);
    poleCase.addWeights?.(out.numbers.fill(0), xi, eta, step * xi * eta);
  };
  return {
    key: `xi ${description.id} ${rung}`,
    fill,
    damping: dampingOf(schwingerPeak(0), step),
    tail: tailFactor(step),
  };
}
