// The generated kernels of one integral, as a single function from a node to the wanted components.
import type { Point } from "../api/point.js";
import {
  type Component,
  type Exponent,
  type Family,
  type Frame,
  type Method,
  type PoleCase,
  type Quantity,
  type Relation,
  type Variable,
  VARIABLES,
} from "../kernels.js";
import type { LatticeSums } from "../lattice/box.js";
import { sumsFor } from "../lattice/sums.js";
import { countWith } from "../moments.js";
import { Node } from "../node.js";
import { blockOf, blockOfLine, BLOCKS } from "./blocks.js";
import { Combination, type Term } from "./combination.js";
import { exponentOf } from "./migrate.js";

/** Which integration variables an integrand has. A closed form has none. */
export type Shape = "tadpole" | "bubble" | "rH" | "rs" | "radial" | "closed";

export interface Wanted extends Component {
  readonly derivative: Quantity;
}

export interface Description {
  /** Tells integrands apart in the keys of their tables. */
  readonly id: number;
  readonly family: Family;
  readonly shape: Shape;
  readonly method: Method | "infinite";
  readonly frame: Frame;
  /** Which of the user's propagators are lines 1, 2, 3 here, and the powers of those lines. */
  readonly order: readonly number[];
  readonly poles: readonly number[];
  /** Whether the O(ε) term is wanted. */
  readonly epsilon: boolean;
  readonly gradient: boolean;
  /** If set, it adds to nothing but the derivative by log μ²: its value times this factor. */
  readonly asMuDerivative?: number;
  readonly wanted: readonly Wanted[];
  readonly all: readonly Component[];
  /** The components at L = ∞, in the order in which a joint kernel writes them. */
  readonly infinite: readonly string[];
  /** For sectors s and t: each wanted component in terms of those of sector r. */
  readonly relation?: Relation;
}

export class Integrand {
  readonly node = new Node();
  readonly poleCase: PoleCase;
  readonly exponent: Exponent;
  readonly sums: LatticeSums;
  /** How many components it has, and how many numbers those make with their gradient. */
  readonly count: number;
  readonly width: number;
  /** The components, and for a gradient their partials, each in the block of its variable. */
  readonly components: Combination;
  readonly partials: Combination;
  /** How many of the numbers those two fill. */
  readonly filled: number;
  /** Where the derivatives stand by p², and by the squared masses of its lines 1, 2 and 3. */
  readonly places: readonly number[];
  readonly needsMu: boolean;
  /** For each component, the first one that belongs to the same tensor. */
  readonly tensors: readonly number[];
  /** Whether any kernel adds to this component. If none does, it is exactly zero. */
  readonly isFed: readonly boolean[];
  /** Where the kernels read columns: the function that sets them, and the places in `node.v` that are read. */
  readonly columns: { readonly set: (node: Node) => void; readonly read: Int32Array } | undefined;
  /** Whether the columns, or else the components, are free of the masses, p² and μ. */
  readonly isTabulable: boolean;

  constructor(readonly description: Description) {
    const { family, poles, frame, epsilon, gradient, wanted } = description;
    const { node } = this;
    const poleCase = (this.poleCase = family.cases[poles.join()]);
    this.exponent = exponentOf(family);
    this.count = wanted.length;
    this.width = gradient ? BLOCKS * this.count : this.count;

    const terms = this.termsOf();
    const { asMuDerivative } = description;
    const partials =
      asMuDerivative === undefined
        ? VARIABLES.flatMap((by) => (gradient ? this.termsOf(by) : []))
        : terms.map((term) => ({
            ...term,
            place: blockOf("log_muSq") * this.count + term.place,
            coefficient: asMuDerivative * term.coefficient,
          }));
    this.components = new Combination(node, asMuDerivative === undefined ? terms : []);
    this.partials = new Combination(node, partials);
    this.filled = this.partials.terms.length > 0 ? this.width : this.count;
    this.places = [blockOf("p2"), ...description.order.map(blockOfLine)].map((block) => block * this.count);
    const joint = wanted.map(
      ({ kernel, derivative }) => poleCase.joint?.[derivative] && `${derivative} ${kernel}`,
    );
    this.needsMu = [...terms.map(({ name }) => name), ...joint.filter((name) => name !== undefined)].some(
      (name) => epsilon || poleCase.needMu?.includes(name),
    );
    this.tensors = wanted.map(({ kernel, derivative }) =>
      wanted.findIndex((other) => other.kernel === kernel && other.derivative === derivative),
    );
    this.isFed = wanted.map((_, c) => joint[c] !== undefined || terms.some(({ place }) => place === c));

    this.sums = sumsFor(description.shape === "rs" ? 2 : 1, frame === "rest", poleCase, terms);
    if (poleCase.moments) node.sum = new Float64Array(countWith(poleCase.moments));

    const set = frame === "rest" ? poleCase.columns : poleCase.generalColumns;
    const highest = wanted.some(({ derivative }) => derivative === "p2") ? "p2" : "value";
    const length = (frame === "rest" ? poleCase.columnCounts?.[highest] : poleCase.generalColumnCount) ?? 0;
    // A partial reads no column that its kernel does not.
    const read = terms.flatMap(({ kernel }) => kernel.columns ?? Array.from({ length }, (_, c) => c));
    this.columns = set && { set, read: Int32Array.from(new Set(read)).sort() };
    node.hasColumns = set !== undefined;
    if (length > node.v.length) node.v = new Float64Array(length);
    node.w = new Float64Array(poleCase.weightCount ?? 0).fill(NaN);
    this.isTabulable =
      set !== undefined || (description.method === "theta" && !epsilon && !this.readsPoint());
  }

  /** Gives the node this point, with its lines in the integrand's order. */
  load({ masses, p, p2, mu, sides, twists }: Point): void {
    const { node } = this;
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
    this.components.setMomentum(p);
    this.partials.setMomentum(p);
  }

  /** Adds the components at the node, and their partials, times `weight`. */
  addValues(weight: number, out: Float64Array): void {
    const { components, partials } = this;
    components.call();
    components.addValues(weight, out, 0);
    if (this.filled === this.count) return;
    partials.call();
    partials.addValues(weight, out, 0);
  }

  /** Adds the size of their terms, with the absolute value of every kernel. */
  addSizes(weight: number, out: Float64Array): void {
    const { components, partials } = this;
    components.call();
    components.addSizes(weight, out, 0);
    if (this.filled === this.count) return;
    partials.call();
    partials.addSizes(weight, out, 0);
  }

  /** The terms of the components, or of their partials by one of this integrand's variables. */
  private termsOf(by?: Variable): (Term & { name: string })[] {
    const { frame, order, wanted, all, relation } = this.description;
    const line = by ? VARIABLES.indexOf(by) : -1;
    const block = !by ? 0 : line < order.length ? blockOfLine(order[line]) : blockOf(by);
    return wanted.flatMap(({ name, derivative }, c) =>
      (relation?.[name] ?? [[1, name]]).flatMap(([coefficient, sourceName, ...momenta]) => {
        const source = all.find((candidate) => candidate.name === sourceName);
        const kernel =
          source && this.poleCase[frame][by ? (`${derivative} ${by}` as const) : derivative]?.[source.kernel];
        if (!kernel) return [];
        const { directions = [] } = source;
        const place = block * this.count + c;
        return [{ place, coefficient, momenta, kernel, directions, name: `${derivative} ${source.kernel}` }];
      }),
    );
  }

  /** A new node has NaN for the masses, p² and μ, and that shows in the result of any kernel that reads them. */
  private readsPoint(): boolean {
    const { node } = this;
    node.lambda1 = node.lambda2 = node.lambda3 = node.u = 1;
    this.description.family.prepare(node);
    return [...this.components.call(), ...this.partials.call()].some(Number.isNaN);
  }
}
