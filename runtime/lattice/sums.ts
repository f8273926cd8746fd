// The lattice sums of an integrand: the standard ones, and the further ones that its kernels read.
import type { Kernel, PoleCase } from "../kernels.js";
import { layOutFurther, type Moment, momentOf, STANDARD, STANDARD_AT_REST } from "../moments.js";
import type { Node } from "../node.js";
import { type MonomialSums, overOneWinding, overTwoWindings } from "./any-degree.js";
import type { Box, LatticeSums } from "./box.js";
import { Monomials } from "./monomials.js";
import { sumOneWinding } from "./one-winding.js";
import { sumTwoWindings } from "./two-windings.js";

/** The standard moments have this many monomials at most. */
const MOST_STANDARD = 35;

export function sumsFor(
  windings: 1 | 2,
  atRest: boolean,
  { moments }: PoleCase,
  terms: readonly { kernel: Kernel }[],
): LatticeSums {
  const further = Object.entries(moments ? layOutFurther(moments) : {}).filter(([name]) =>
    terms.some(({ kernel }) => kernel.moments?.includes(name)),
  );
  return further.length > 0
    ? new AnySums(windings, atRest, further)
    : STANDARD_SUMS[windings][Number(atRest)];
}

/** Whatever only some calls need is made when it is first asked for, so that a first call stays short. */
class StandardSums implements LatticeSums {
  readonly effort: number = 1;
  private listed: Moment[] | undefined;
  private expanded: Monomials | undefined;

  constructor(
    private readonly windings: 1 | 2,
    private readonly atRest: boolean,
    private readonly further: readonly [string, number][] = [],
  ) {}

  get moments(): readonly Moment[] {
    const { windings, atRest, further } = this;
    return (this.listed ??= Object.entries(STANDARD[windings])
      .slice(0, atRest ? STANDARD_AT_REST[windings] : undefined)
      .concat(further)
      .map(momentOf));
  }

  get monomials(): Monomials {
    return (this.expanded ??= new Monomials(this.moments, this.windings, this.atRest));
  }

  sumThetas(node: Node, box: Box): void {
    if (box.windings === 1) sumOneWinding(node, box);
    else sumTwoWindings(node, box);
  }
}

const STANDARD_SUMS = {
  1: [new StandardSums(1, false), new StandardSums(1, true)],
  2: [new StandardSums(2, false), new StandardSums(2, true)],
};

class AnySums extends StandardSums {
  override readonly effort = 1 + this.monomials.count / MOST_STANDARD;
  private readonly sums = new Float64Array(this.monomials.count);
  private sumMonomials: MonomialSums | undefined;

  override sumThetas(node: Node, box: Box): void {
    const { monomials, sums } = this;
    this.sumMonomials ??=
      box.windings === 1 ? overOneWinding(monomials) : overTwoWindings(monomials, box.atRest);
    this.sumMonomials(node, box, sums);
    monomials.contract(sums, node.p, box.sides, node.sum);
  }
}
