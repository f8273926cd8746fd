// The generated kernels of one integral, as a single function from a node to the wanted components.
import type { Point } from "../api/point.js";
import type { Component, Exponent, Family, Frame, Kernel, Method, PoleCase, Relation } from "../kernels.js";
import { Node } from "../node.js";
import { exponentOf } from "./migrate.js";

/** Which integration variables an integrand has. A closed form has none. */
export type Shape = "tadpole" | "bubble" | "rH" | "rs" | "closed";

export interface Description {
  /** Tells integrands apart in the keys of their tables. */
  readonly id: number;
  readonly family: Family;
  readonly shape: Shape;
  readonly method: Method | "infinite";
  readonly frame: Frame;
  readonly derivative: "value" | "p2";
  /** Which of the user's propagators are lines 1, 2, 3 here, and the powers of those lines. */
  readonly order: readonly number[];
  readonly poles: readonly number[];
  /** Whether the O(ε) term is wanted. */
  readonly epsilon: boolean;
  readonly wanted: readonly Component[];
  readonly all: readonly Component[];
  /** For sectors s and t: each wanted component in terms of those of sector r. */
  readonly relation?: Relation;
}

interface Call {
  readonly kernel: Kernel;
  readonly j: number;
  readonly k: number;
  readonly m: number;
}

/** Adds coefficient × the momentum in some directions × the result of one call to a component. */
interface Term {
  readonly component: number;
  readonly call: number;
  readonly coefficient: number;
  readonly directions: readonly number[];
}

export class Integrand {
  readonly node = new Node();
  readonly poleCase: PoleCase;
  readonly exponent: Exponent;
  readonly count: number;
  readonly needsMu: boolean;
  /** For each component, the first one that belongs to the same tensor. */
  readonly tensors: readonly number[];
  /** Whether any kernel adds to this component. If none does, it is exactly zero. */
  readonly isFed: readonly boolean[];
  /** Where the kernels read columns: the function that sets them, and the places in `node.v` that are read. */
  readonly columns: { readonly set: (node: Node) => void; readonly read: Int32Array } | undefined;
  /** Whether the columns, or else the components, are free of the masses, p² and μ. */
  readonly isTabulable: boolean;
  readonly calls: Call[] = [];
  private readonly terms: Term[] = [];
  /** The terms' coefficients with the momentum, and the results of the calls. */
  private readonly factors: Float64Array;
  private readonly results: Float64Array;

  constructor(readonly description: Description) {
    const { family, poles, frame, derivative, epsilon, wanted, all, relation } = description;
    const poleCase = (this.poleCase = family.cases[poles.join()]);
    const called: Component[] = [];
    wanted.forEach(({ name }, component) => {
      for (const [coefficient, sourceName, ...directions] of relation?.[name] ?? [[1, name]]) {
        const source = all.find((candidate) => candidate.name === sourceName);
        const kernel = source && poleCase[frame][derivative][source.kernel];
        if (!kernel) continue;
        if (!called.includes(source)) {
          const [j = 0, k = 0, m = 0] = source.directions ?? [];
          called.push(source);
          this.calls.push({ kernel, j, k, m });
        }
        this.terms.push({ component, call: called.indexOf(source), coefficient, directions });
      }
    });
    this.exponent = exponentOf(family);
    this.count = wanted.length;
    this.needsMu = called.some(
      ({ kernel }) => epsilon || poleCase.needMu?.includes(`${derivative} ${kernel}`),
    );
    this.tensors = wanted.map(({ kernel }) => wanted.findIndex((other) => other.kernel === kernel));
    this.isFed = wanted.map((_, c) => this.terms.some(({ component }) => component === c));
    this.factors = new Float64Array(this.terms.length);
    this.results = new Float64Array(called.length);

    const set = frame === "rest" ? poleCase.columns : poleCase.generalColumns;
    const length =
      (frame === "rest" ? poleCase.columnCounts?.[derivative] : poleCase.generalColumnCount) ?? 0;
    const read = this.calls.flatMap(({ kernel }) => kernel.columns ?? Array.from({ length }, (_, c) => c));
    this.columns = set && { set, read: Int32Array.from(new Set(read)).sort() };
    this.node.hasColumns = set !== undefined;
    if (length > this.node.v.length) this.node.v = new Float64Array(length);
    this.node.w = new Float64Array(poleCase.weightCount ?? 0).fill(NaN);
    this.isTabulable =
      set !== undefined || (description.method === "theta" && !epsilon && !this.readsPoint());
  }

  /** Gives the node this point, with its lines in the integrand's order. */
  load({ masses, p, p2, mu, sides, twists }: Point): void {
    const { node, terms } = this;
    const { order } = this.description;
    node.m1sq = masses[order[0]] ** 2;
    node.m2sq = order.length > 1 ? masses[order[1]] ** 2 : NaN;
    node.m3sq = order.length > 2 ? masses[order[2]] ** 2 : NaN;
    node.p2 = p2;
    for (let j = 0; j < 3; j++) {
      node.p[j] = p[j];
      node.twistR[j] = twists[order[0]][j] / sides[j];
      node.twistS[j] = order.length > 1 ? twists[order[1]][j] / sides[j] : 0;
    }
    if (this.needsMu) {
      node.log_muSq = 2 * Math.log(mu);
      node.log_m1sq = Math.log(node.m1sq / (mu * mu));
      node.log_m2sq = Math.log(node.m2sq / (mu * mu));
      node.log_m3sq = Math.log(node.m3sq / (mu * mu));
    }
    for (let t = 0; t < terms.length; t++) {
      this.factors[t] = terms[t].coefficient;
      for (const j of terms[t].directions) this.factors[t] *= p[j];
    }
  }

  /** Writes the components at the node, times `weight`. */
  evaluate(weight: number, out: Float64Array): void {
    const { terms, factors, results } = this;
    this.callKernels();
    for (let c = 0; c < this.count; c++) out[c] = 0;
    for (let t = 0; t < terms.length; t++)
      out[terms[t].component] += weight * factors[t] * results[terms[t].call];
  }

  /** Adds the size of their terms, with the absolute value of every kernel. */
  addSizes(weight: number, out: Float64Array): void {
    this.callKernels();
    this.addLastSizes(weight, out);
  }

  /** The same for the node that was evaluated last. */
  addLastSizes(weight: number, out: Float64Array): void {
    const { terms, factors, results } = this;
    for (let t = 0; t < terms.length; t++)
      out[terms[t].component] += Math.abs(weight * factors[t] * results[terms[t].call]);
  }

  /** A new node has NaN for the masses, p² and μ, and that shows in the result of any kernel that reads them. */
  private readsPoint(): boolean {
    const { node } = this;
    node.lambda1 = node.lambda2 = node.lambda3 = node.u = 1;
    this.description.family.prepare(node);
    this.callKernels();
    return this.results.some(Number.isNaN);
  }

  private callKernels(): void {
    const { node, calls, results } = this;
    for (let c = 0; c < calls.length; c++) {
      const { kernel, j, k, m } = calls[c];
      results[c] = kernel(node, j, k, m);
    }
  }
}
