// The kernels that a request at L = ∞ needs at each node. A derivative by m² is −n times the next higher pole.
import type { JointKernel, JointName, Kernel } from "../kernels.js";
import { ORDER_SLOTS } from "../lattice/bessel-k.js";
import { poleWeight } from "../numbers.js";
import { blockOf, blockOfLine } from "../plan/blocks.js";
import type { Integrand, Wanted } from "../plan/integrand.js";

/** One function, and the places among the components and their gradient that its results go to. */
interface Call {
  readonly write: JointKernel;
  readonly results: Float64Array;
  readonly from: number[];
  readonly to: number[];
}

/** The calls for one set of poles. */
interface Pass {
  readonly poles: readonly number[];
  readonly factor: number;
  readonly specials: Float64Array[];
  readonly calls: readonly Call[];
}

/** A block of the gradient, and the kernels that give it for a value and for its derivative by p². */
type Block = { readonly block: number } & Record<Wanted["derivative"], JointName>;
const VALUE: Block = { block: 0, value: "value", p2: "p2" };
const WITH_GRADIENT: Block[] = [
  VALUE,
  { block: blockOf("p2"), value: "p2", p2: "p2 p2" },
  { block: blockOf("log_muSq"), value: "value log_muSq", p2: "p2 log_muSq" },
];

export class InfiniteKernels {
  /** In position space, the caller writes the Bessel functions here, in the order of `node.specials`. */
  readonly specials = Array.from({ length: 5 }, () => new Float64Array(ORDER_SLOTS));
  readonly bytes: number;
  private readonly passes: Pass[];

  constructor(private readonly integrand: Integrand) {
    const { poles, gradient } = integrand.description;
    this.passes = [
      this.passFor(poles, 1, gradient ? WITH_GRADIENT : [VALUE]),
      ...(gradient ? poles : []).map((n, line) =>
        this.passFor(poles.with(line, n + 1), -n, [{ ...VALUE, block: blockOfLine(line) }]),
      ),
    ];
    this.bytes = 4000 + 400 * integrand.width;
  }

  /** Writes the components at the node, times `weight`, the measure and the Schwinger weights, and their sizes. */
  evaluate(weight: number, { values, sizes }: { values: Float64Array; sizes: Float64Array }): void {
    const { node, description, width } = this.integrand;
    description.family.prepare(node);
    for (let c = 0; c < width; c++) values[c] = sizes[c] = 0;
    for (const { poles, factor, specials, calls } of this.passes) {
      let scale = weight * factor * node.measure;
      for (let a = 0; a < poles.length; a++)
        scale *= poleWeight(a === 0 ? node.x : a === 1 ? node.y : node.z, poles[a]);
      node.specials = specials;
      for (const { write, results, from, to } of calls) {
        write(node, results);
        for (let k = 0; k < to.length; k++)
          sizes[to[k]] = Math.abs((values[to[k]] = scale * results[from[k]]));
      }
    }
  }

  private passFor(poles: readonly number[], factor: number, blocks: readonly Block[]): Pass {
    const { family, wanted, infinite } = this.integrand.description;
    const { joint } = family.cases[poles.join()];
    const calls: Call[] = [];
    const add = (write: JointKernel, from: number, to: number) => {
      if (!calls.some((call) => call.write === write))
        calls.push({ write, results: new Float64Array(infinite.length), from: [], to: [] });
      const call = calls.find((other) => other.write === write);
      call?.from.push(from);
      call?.to.push(to);
    };
    for (const tables of blocks) {
      wanted.forEach(({ name, kernel, derivative, directions: [j = 0, k = 0, m = 0] = [] }, c) => {
        const [table, place] = [tables[derivative], tables.block * wanted.length + c];
        const [together, single] = [joint?.[table], this.single(poles, table, kernel)];
        if (together) add(together, infinite.indexOf(name), place);
        else if (single) add((node, out) => void (out[0] = single(node, j, k, m)), 0, place);
      });
    }
    return {
      // Stored kernels of the sunset hold their weights themselves.
      poles: poles.length === 3 && !joint ? [] : poles,
      factor,
      specials: this.specials.map((orders, k) => orders.subarray((poles[k - 1] ?? 1) - 1)),
      calls,
    };
  }

  private single(poles: readonly number[], table: JointName, name: string): Kernel | undefined {
    const { family, frame } = this.integrand.description;
    const partial = family.cases[poles.join()][frame][table]?.[name];
    // In exp(−λZ), p² brings down −λ times the flow, and the next higher pole has that λ.
    const next = table === "p2 p2" && family.cases[poles.with(0, poles[0] + 1).join()][frame].p2[name];
    if (!next) return partial;
    return (node, ...directions) =>
      (partial?.(node, ...directions) ?? 0) - node.flow * next(node, ...directions);
  }
}
