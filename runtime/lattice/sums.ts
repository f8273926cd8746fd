// Chooses the lattice sums to compute: the standard ones, and the further ones that the kernels of an integrand read.
import type { Kernel, PoleCase } from "../kernels.js";
import { layOutFurther, MOMENT_COUNT, sizeOf, STANDARD, STANDARD_AT_REST } from "../moments.js";
import { sumOf } from "../numbers.js";
import type { ThetaSums } from "./box.js";
import { Monomials } from "./monomials.js";
import { OneWinding } from "./one-winding.js";
import { TwoWindings } from "./two-windings.js";

/** Most integrands read the standard moments only, and share their sums. Those keep nothing that a result depends on. */
const shared = new Map<string, ThetaSums>();

/** The length of `node.sum`. */
export const momentCountOf = ({ moments = [] }: PoleCase) => MOMENT_COUNT + sumOf(moments.map(sizeOf));

export function sumsFor(
  windings: 1 | 2,
  atRest: boolean,
  poleCase: PoleCase,
  kernels: readonly Kernel[],
): ThetaSums {
  const further = Object.entries(layOutFurther(poleCase.moments ?? [])).filter(([name]) =>
    kernels.some(({ moments }) => moments?.includes(name)),
  );
  const make = () => {
    const standard = Object.entries(STANDARD[windings]).slice(
      0,
      atRest ? STANDARD_AT_REST[windings] : undefined,
    );
    const monomials = new Monomials([...standard, ...further], windings, atRest);
    return windings === 1 ? new OneWinding(monomials) : new TwoWindings(monomials, atRest);
  };
  if (further.length > 0) return make();
  const key = `${windings} ${atRest}`;
  const sums = shared.get(key) ?? make();
  shared.set(key, sums);
  return sums;
}
