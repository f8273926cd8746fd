// Checks of the finite parts at L = ∞, against the expansion of their gamma functions.
import { expand, type Scope } from "../algebra/expand.js";
import { FormulaError, type Polynomial } from "../algebra/polynomial.js";
import {
  infiniteClosed,
  infiniteIntegrand,
  infiniteOneLoop,
  radialClosed,
  radialIntegrand,
} from "../derive/infinite.js";
import type { Sources } from "../sources.js";
import { allOf, type Check, exactly } from "./finding.js";

/** These components multiply p alone, in a numerator with so many factors of the momentum of each line. */
const ON_SIMPLEX = { H: [0, 0, 0], H1: [1, 0, 0], H21: [2, 0, 0] };
const RADIAL = { ...ON_SIMPLEX, H2: [0, 1, 0], H23: [1, 1, 0], H25: [0, 2, 0] };

export function infiniteChecks(derived: Sources): Record<string, Check> {
  const { infinite, radial } = derived.scopes;
  const against =
    (ranks: Record<string, number[]>, scope: Scope, derive: (ranks: number[]) => Polynomial): Check =>
    ({ key, formula }) => {
      if (!Object.hasOwn(ranks, key))
        throw new FormulaError(`the audit can derive ${Object.keys(ranks).join(", ")} only`);
      return exactly(expand(formula, scope).minus(derive(ranks[key])));
    };
  return {
    "infinite-one-loop": ({ key }) =>
      allOf(
        (key === "k > 0" ? [1, 2, 3, 4, 5] : [0, -1, -2, -3]).map((k) =>
          exactly(derived.infiniteOneLoop(k).value.minus(infiniteOneLoop(k))),
        ),
      ),
    "infinite-sunset-integrand": against(ON_SIMPLEX, infinite, ([k]) => infiniteIntegrand(k)),
    "infinite-sunset-closed": against(ON_SIMPLEX, infinite, ([k]) => infiniteClosed(k)),
    "infinite-radial-integrand": against(RADIAL, radial, radialIntegrand),
    "infinite-radial-closed": against(RADIAL, radial, radialClosed),
  };
}
