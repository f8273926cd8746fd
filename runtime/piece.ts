// One integral that a result is a sum of, with the kernels that it calls.
import type { Component, Family, Frame, Kernel, Method, PoleCase, Relation } from "./kernels.js";
import type { Node } from "./node.js";

/** Which integration variables a piece has. A point has none. */
export type Shape = "tadpole" | "bubble" | "rH" | "rs" | "point";

export interface PieceOptions {
  readonly family: Family;
  readonly poleCase: PoleCase;
  readonly shape: Shape;
  /** "radial" is the theta method on the grid of radial-grid.ts. */
  readonly method: Method | "radial" | "infinite";
  readonly frame: Frame;
  readonly derivative: "value" | "p2";
  /** Which of the user's propagators are lines 1, 2, 3 here. */
  readonly order: readonly number[];
  /** The powers of those lines. */
  readonly poles: readonly number[];
  /** Whether the O(ε) term is wanted. */
  readonly epsilon: boolean;
  readonly wanted: readonly Component[];
  readonly all: readonly Component[];
  readonly relation?: Relation;
  /** The same integral by the radial method, where that can be the faster one. */
  readonly radial?: Piece;
}

interface Call {
  readonly kernel: Kernel;
  readonly j: number;
  readonly k: number;
  readonly m: number;
}

export class Piece {
  readonly count: number;
  readonly needsMu: boolean;
  /** For each wanted component, the first one that is a part of the same tensor. */
  readonly groups: readonly number[];
  /** Whether any kernel adds to this component. If none does, it is exactly zero. */
  readonly feeds: readonly boolean[];
  readonly calls: Call[] = [];
  /** The relation: each adds factor × one kernel × the momentum in some directions to a component, in their order. */
  readonly terms: { to: number; from: number; factor: number; directions: number[] }[] = [];
  /** Of the terms, with the momentum. */
  readonly factors: Float64Array;
  private readonly raw: Float64Array;
  /** Whether each wanted component is simply one kernel. */
  private readonly direct: boolean;

  constructor(readonly options: PieceOptions) {
    const { poleCase, frame, derivative, wanted, all, relation } = options;
    const used: Component[] = [];
    wanted.forEach(({ name }, to) => {
      for (const [factor, source, ...directions] of relation?.[name] ?? [[1, name]]) {
        const component = all.find((candidate) => candidate.name === source);
        const kernel = component && poleCase[frame][derivative][component.kernel];
        if (!kernel) continue;
        if (!used.includes(component)) {
          const [j = 0, k = 0, m = 0] = component.directions ?? [];
          used.push(component);
          this.calls.push({ kernel, j, k, m });
        }
        this.terms.push({ to, from: used.indexOf(component), factor, directions });
      }
    });
    this.count = wanted.length;
    this.feeds = wanted.map((_, c) => this.terms.some(({ to }) => to === c));
    this.groups = wanted.map(({ kernel }) => wanted.findIndex((other) => other.kernel === kernel));
    this.factors = new Float64Array(this.terms.length);
    this.raw = new Float64Array(used.length);
    this.needsMu = used.some(
      ({ kernel }) => options.epsilon || poleCase.needMu?.includes(`${derivative} ${kernel}`),
    );
    this.direct =
      this.terms.length === this.count &&
      this.terms.every(
        ({ to, from, factor, directions }, k) =>
          to === k && from === k && factor === 1 && directions.length === 0,
      );
  }

  get vanishes(): boolean {
    return this.terms.length === 0;
  }

  /** Fixes the relation's factors of the external momentum. */
  setMomentum(p: readonly number[]): void {
    for (let k = 0; k < this.terms.length; k++) {
      let factor = this.terms[k].factor;
      for (const j of this.terms[k].directions) factor *= p[j];
      this.factors[k] = factor;
    }
  }

  /** Writes the wanted components at this node, times `scale`, from `offset` on. */
  evaluate(node: Node, scale: number, out: Float64Array, offset: number): void {
    const { calls, terms, factors, raw, direct } = this;
    for (let c = 0; c < calls.length; c++) {
      const { kernel, j, k, m } = calls[c];
      if (direct) out[offset + c] = scale * kernel(node, j, k, m);
      else raw[c] = scale * kernel(node, j, k, m);
    }
    if (direct) return;
    for (let c = 0; c < this.count; c++) out[offset + c] = 0;
    for (let t = 0; t < terms.length; t++) out[offset + terms[t].to] += factors[t] * raw[terms[t].from];
  }

  /** Adds the size of the terms of each component at this node, times `scale`. */
  addTermSizes(node: Node, scale: number, sizes: Float64Array): void {
    const { calls, terms, factors, raw } = this;
    for (let c = 0; c < calls.length; c++) raw[c] = calls[c].kernel(node, calls[c].j, calls[c].k, calls[c].m);
    for (let t = 0; t < terms.length; t++)
      sizes[terms[t].to] += Math.abs(scale * factors[t] * raw[terms[t].from]);
  }
}
