// Chebyshev series for the components of one integral.
//
// A component is m^d × envelope × Σ_k ℓ^k × (a series), with ℓ = log(μ/m) and the envelope Σ exp(−m_a L). Each is made
// accurate relative to its own scale at every point. So the formula is accurate relative to its scale, whatever the
// inputs that multiply the integrals.
import { type Call, type Formula, WHOLE } from "../../runtime/formulas.js";
import { createIntegrals, InputError, type Kernels, type Result } from "../../runtime/index.js";
import { coefficientsOf, indicesOf, nodeAt, trimmed } from "./chebyshev.js";
import type { Domain } from "./domain.js";
import { growthAt, type Series } from "./standalone.js";
import { Variables } from "./variables.js";

/** Nodes along each axis: of the first grid, and of any. And the most nodes of a grid. */
const [FIRST_COUNT, MAX_COUNT, MAX_NODES] = [6, 64, 20_000];
const MAX_AXES = 4;
/** The shares of the accuracy that go to the values at the nodes, to the terms beyond the grid, and to those dropped. */
const SHARES = { nodes: 0.03, tail: 0.1, dropped: 0.3 };

/** One component, or its coefficient of ℓ^k. */
interface Sampled {
  readonly slopes: number[];
  readonly coefficients: number[];
  /** The smallest scale at any node, which its errors are relative to. */
  readonly scale: number;
}

export const hasEnvelope = ({ part }: Call) => part !== "infinite-volume";

/** Each loop that is left at infinite volume brings one power of log μ. */
function degreeInLogMu({ integral, part }: Call): number {
  const loops = integral === "sunset" ? 2 : 1;
  return part === "infinite-volume" || part === "epsilon" ? loops : loops - 1;
}

export function dimensionOf(kernels: Kernels, { integral, poles }: Call, component: string): number {
  const { rest, general } = kernels.integrals[integral].components;
  const own = [...rest, ...general].find(({ name }) => name === component.replace("'", ""))?.dimension ?? 0;
  return (
    (integral === "sunset" ? 8 : 4) -
    2 * poles.reduce((a, b) => a + b) +
    own -
    (component.endsWith("'") ? 2 : 0)
  );
}

export class Fit {
  readonly variables: Variables;
  /** The nodes along each axis of the grid that is sampled next. */
  private counts: number[];
  private last: { counts: number[]; sampled: Sampled[][] } | undefined;
  private readonly compute: (input: object, options: object) => Result;

  constructor(
    private readonly domain: Domain,
    readonly call: Call,
    private readonly kernels: Kernels,
  ) {
    this.variables = new Variables(domain, call);
    this.counts = this.variables.axes.map(() => FIRST_COUNT);
    if (this.counts.length > MAX_AXES)
      this.refuse(`it depends on ${this.counts.length} ratios, and the limit is ${MAX_AXES}`);
    const library = createIntegrals({
      ...kernels,
      formulas: { alone: aloneIn(domain.request.formula, call) },
    });
    this.compute = library.alone as typeof this.compute;
  }

  /** How many nodes the next grid has. */
  get nodes(): number {
    return this.counts.reduce((a, b) => a * b, 1);
  }

  /** A threshold shows at a corner, which no node reaches. */
  checkCorners(): void {
    for (const ends of indicesOf(this.counts.map(() => 2)))
      this.valuesAt(
        ends.map((end) => 2 * end - 1),
        0,
        1e-2,
      );
  }

  sample(accuracy: number, onNode: () => void): void {
    const { call, counts } = this;
    const degree = degreeInLogMu(call);
    const points = indicesOf(counts).map((indices) => indices.map((k, axis) => nodeAt(k, counts[axis])));
    const atNodes = points.map((point) => {
      onNode();
      return [0, 1, -1]
        .slice(0, degree + 1)
        .map((logMu) => this.valuesAt(point, logMu, SHARES.nodes * accuracy));
    });
    const sampled = Object.keys(call.components).map((_, c) => {
      const scales = atNodes.map((byMu) => Math.max(...byMu.map((all) => all[c].scale)));
      // What the envelope leaves falls like a power, which is the part of degree 1 in the logarithms.
      const logs = scales.every((scale) => scale > 0) ? coefficientsOf(scales.map(Math.log), counts) : [];
      const slopes = counts.map((_, axis) =>
        Number((logs[counts.slice(axis + 1).reduce((a, b) => a * b, 1)] ?? 0).toFixed(2)),
      );
      const growths = points.map((point) => growthAt(slopes, point));
      const scale = scales.reduce((least, one, k) => Math.min(least, one / growths[k]), Infinity);
      const byPower = atNodes.map((byMu) => polynomialThrough(byMu.map((all) => all[c].value)));
      return byPower[0].map((_, power) => ({
        slopes,
        scale,
        coefficients: coefficientsOf(
          byPower.map((all, k) => all[power] / growths[k]),
          counts,
        ),
      }));
    });
    this.last = { counts, sampled };
  }

  /** Whether the last grid is too coarse. If so, the next is chosen from how fast the coefficients fall. */
  refine(accuracy: number): boolean {
    if (!this.last) return true;
    const { counts, sampled } = this.last;
    const indices = indicesOf(counts);
    this.counts = counts.map((count, axis) => {
      const sizes = Array<number>(count).fill(0);
      for (const { coefficients, scale } of sampled.flat())
        coefficients.forEach(
          (value, k) =>
            (sizes[indices[k][axis]] = Math.max(sizes[indices[k][axis]], Math.abs(value) / scale || 0)),
        );
      const upTo = (degree: number) => Math.max(sizes[degree], sizes[degree - 1]);
      const excess = Math.log(upTo(count - 1) / (SHARES.tail * accuracy));
      if (excess <= 0) return count;
      const fall = Math.log(upTo(count >> 1) / upTo(count - 1)) / (count - 1 - (count >> 1));
      // The fall quickens beyond a coarse grid, so its forecast is trusted only so far.
      return count + Math.min(2 * count, Math.ceil(excess / Math.max(fall, 0.1)) + 1);
    });
    if (this.nodes > MAX_NODES || this.counts.some((count) => count > MAX_COUNT))
      this.refuse(
        `it would need more than ${this.counts.join(" × ")} terms. Narrow the ranges, keep them further from a threshold, or loosen the tolerance`,
      );
    return this.counts.some((count, axis) => count > counts[axis]);
  }

  /** For each component, a series for each power of ℓ. */
  series(accuracy: number): Omit<Series, "symbol">[][] {
    const { counts = [], sampled = [] } = this.last ?? {};
    return sampled.map((powers) =>
      powers.map(({ slopes, coefficients, scale }) => ({
        slopes,
        rows: trimmed(coefficients, counts.length > 0 ? counts : [1], SHARES.dropped * accuracy * scale),
      })),
    );
  }

  /** Each component and its scale, without their dimension and the envelope. */
  private valuesAt(point: readonly number[], logMu: number, tolerance: number) {
    const { call, variables, kernels } = this;
    const at = variables.at(point);
    const mass = at[variables.mass];
    const symbols = [...call.masses, ...(call.p2 ? [call.p2] : []), ...(hasEnvelope(call) ? ["L"] : [])];
    const input = Object.fromEntries(symbols.map((symbol) => [symbol === "mu" ? "mu_" : symbol, at[symbol]]));
    const where = () =>
      this.domain
        .inputsOf(call)
        .map((name) => `${name} = ${Number(at[name].toPrecision(4))}`)
        .join(", ");
    let result: Result;
    try {
      result = this.compute(
        { ...input, mu: mass * Math.exp(logMu), frame: this.domain.request.frame },
        { tolerance },
      );
    } catch (error) {
      if (error instanceof InputError)
        this.refuse(`its ratios reach those of ${where()}, and there ${error.message}`);
      throw error;
    }
    const envelope = hasEnvelope(call)
      ? [...new Set(call.masses)].reduce((sum, line) => sum + Math.exp(-at[line] * at.L), 0)
      : 1;
    if (!result.converged || !(envelope > 1e-250))
      this.refuse(`it cannot be computed to ${tolerance.toPrecision(1)} at ${where()}`);
    return Object.entries(call.components).map(([symbol, component]) => {
      const unit = envelope * mass ** dimensionOf(kernels, call, component);
      return { value: result.values[symbol] / unit, scale: result.scales[symbol] / unit };
    });
  }

  private refuse(cause: string): never {
    throw new InputError(`${this.call.label} cannot be exported over these ranges: ${cause}`);
  }
}

/** The coefficients of a polynomial from its values at 0, 1 and −1, or at as many of those as it needs. */
const polynomialThrough = ([zero, up, down]: number[]) =>
  down !== undefined
    ? [zero, (up - down) / 2, (up + down) / 2 - zero]
    : up !== undefined
      ? [zero, up - zero]
      : [zero];

/** A formula whose outputs are the components of one call, so that they share their nodes. */
function aloneIn(formula: Formula<unknown>, call: Call): Formula<unknown> {
  // A mass may be μ itself, which must not move when the scale does.
  const masses = call.masses.map((mass) => (mass === "mu" ? "mu_" : mass));
  const symbols = Object.keys(call.components);
  const variant = {
    steps: {},
    calls: [{ ...call, masses }],
    refusals: {},
    results: Object.fromEntries(symbols.map((symbol) => [symbol, { [WHOLE]: symbol }])),
  };
  return {
    ...formula,
    inputs: Object.fromEntries(
      [...masses, ...(call.p2 ? [call.p2] : [])].map((name) => [name, { dimension: 0, isPositive: false }]),
    ),
    outputs: Object.fromEntries(symbols.map((symbol) => [symbol, { dimension: 0, written: {} }])),
    parts: { [WHOLE]: [WHOLE] },
    variants: { cube: variant, still: variant, moving: variant },
  };
}
