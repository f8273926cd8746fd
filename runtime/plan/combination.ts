// Linear combinations of kernels. A kernel that several of them share is called once.
import type { Kernel } from "../kernels.js";
import type { Node } from "../node.js";

/** Adds coefficient × the spatial momentum in some directions × a kernel to the output at `place`. */
export interface Term {
  readonly place: number;
  readonly coefficient: number;
  readonly momenta: readonly number[];
  readonly kernel: Kernel;
  /** The directions of a Cartesian component. */
  readonly directions: readonly number[];
}

export class Combination {
  readonly calls: { kernel: Kernel; j: number; k: number; m: number; q: number }[] = [];
  /** For each term: its place, its call, and its coefficient with the momentum. */
  private readonly places: Int32Array;
  private readonly callOf: Int32Array;
  private readonly factors: Float64Array;
  private readonly results: Float64Array;

  constructor(
    private readonly node: Node,
    readonly terms: readonly Term[],
  ) {
    const { calls } = this;
    this.places = Int32Array.from(terms, ({ place }) => place);
    this.callOf = Int32Array.from(terms, ({ kernel, directions: [j = 0, k = 0, m = 0, q = 0] }) => {
      const known = calls.findIndex(
        (c) => c.kernel === kernel && c.j === j && c.k === k && c.m === m && c.q === q,
      );
      return known < 0 ? calls.push({ kernel, j, k, m, q }) - 1 : known;
    });
    this.factors = new Float64Array(terms.length);
    this.results = new Float64Array(calls.length);
  }

  setMomentum(p: readonly number[]): void {
    const { terms, factors } = this;
    for (let t = 0; t < terms.length; t++) {
      factors[t] = terms[t].coefficient;
      for (const j of terms[t].momenta) factors[t] *= p[j];
    }
  }

  /** Calls the kernels at the node as it stands. The two methods below use their results. */
  call(): Float64Array {
    const { node, calls, results } = this;
    for (let c = 0; c < calls.length; c++) {
      const { kernel, j, k, m, q } = calls[c];
      results[c] = kernel(node, j, k, m, q);
    }
    return results;
  }

  /** Adds the outputs times `weight`, with their places counted from `start`. */
  addValues(weight: number, out: Float64Array, start: number): void {
    const { places, callOf, factors, results } = this;
    for (let t = 0; t < places.length; t++)
      out[start + places[t]] += weight * factors[t] * results[callOf[t]];
  }

  /** The same with the absolute value of every term. */
  addSizes(weight: number, out: Float64Array, start: number): void {
    const { places, callOf, factors, results } = this;
    for (let t = 0; t < places.length; t++)
      out[start + places[t]] += Math.abs(weight * factors[t] * results[callOf[t]]);
  }
}
