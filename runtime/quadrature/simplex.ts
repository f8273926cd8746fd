// The grid over the Feynman parameters x + y + z = 1. Its axes are a = log(x/(y + z)) and b = log(z/y).
// With two lines there is only a, and z = 0. With one line there is the single node x = 1.
import type { Node } from "../node.js";
import type { Axis } from "./axis.js";

export class Simplex {
  readonly dimensions: number;
  /** The nodes are numbered i × `stride` + j, where i counts along a and j along b. It is odd, so i + j is even just if the number is. */
  readonly stride: number;
  /** One more than the highest number that a node of these axes can have. */
  readonly size: number;
  private readonly first: number[];
  private readonly last: number[];

  /** Takes each axis out to ±reach. */
  constructor(
    private readonly axes: readonly Axis[],
    reach: number,
  ) {
    this.dimensions = axes.length;
    this.stride = (axes[1]?.length ?? 1) | 1;
    this.size = (axes[0]?.length ?? 1) * this.stride;
    this.first = [0, 1].map((d) => axes[d]?.before(Math.exp(-reach)) ?? 0);
    this.last = [0, 1].map((d) => axes[d]?.after(Math.exp(reach)) ?? 0);
  }

  get count(): number {
    const { first, last } = this;
    return ((last[0] - first[0] + 1) * (last[1] - first[1] + 1)) / Math.max(1, this.dimensions);
  }

  /** Goes through the nodes. In two dimensions those with even i + j make a nearly hexagonal lattice. */
  forEach(visit: (i: number, j: number, position: number) => void): void {
    const { first, last, dimensions } = this;
    for (let i = first[0], position = 0; i <= last[0]; i++)
      for (let j = first[1] + (dimensions === 2 ? (i + first[1]) & 1 : 0); j <= last[1]; j += 2)
        visit(i, j, position++);
  }

  /** Sets the node's x, y and z, and returns its weight dx dy. */
  moveTo(i: number, j: number, node: Node): number {
    const [a, b] = this.axes;
    node.x = a ? a.exp[i] / (1 + a.exp[i]) : 1;
    const rest = a ? 1 / (1 + a.exp[i]) : 0;
    node.y = b ? rest / (1 + b.exp[j]) : rest;
    node.z = b ? node.y * b.exp[j] : 0;
    if (!a) return 1;
    return b ? 2 * a.weight[i] * b.weight[j] * node.x * node.y * node.z : a.weight[i] * node.x * rest;
  }

  /** How many times its own size lies beyond this node, outside the grid. */
  beyondEdge(i: number, j: number): number {
    const beyond = (d: number, k: number) =>
      k === this.first[d] || k === this.last[d] ? (this.axes[d]?.tailBeyond(k) ?? 0) : 0;
    return beyond(0, i) + beyond(1, j);
  }
}
