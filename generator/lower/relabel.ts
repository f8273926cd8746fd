// The sunset's components at L = ∞ that follow from others by relabelling the lines.
import { Polynomial } from "../algebra/polynomial.js";
import { mapSpecials, special } from "../algebra/special.js";
import { COMPOSITES } from "../algebra/variables.js";
import type { Sources } from "../sources.js";
import { describeSector } from "./relations.js";

const { symbol, sum } = Polynomial;

/** The names of what belongs to a line, which counts from 0. */
const symbolsOf = (line: number) => ["xyz"[line], `m${line + 1}sq`].flatMap((name) => [name, `log_${name}`]);

/** The same formula for the lines in this order. σ and Z are the same in any. */
function inOrder(value: Polynomial, order: readonly number[]): Polynomial {
  const names = order.flatMap((to, from) =>
    symbolsOf(from).map((name, k) => [name, symbol(symbolsOf(to)[k])]),
  );
  const yPlusZ = sum(order.slice(1).map((line) => symbol("xyz"[line])));
  const renamed = value.substitute({ ...Object.fromEntries(names), ...(order[0] !== 0 && { yPlusZ }) });
  return mapSpecials(renamed, (name, n) =>
    special(/^K[123]$/.test(name) ? `K${order[Number(name[1]) - 1] + 1}` : name, n),
  );
}

/** Writes σ out wherever that saves terms, as in σ − xy − xz. They would cancel in the corners. */
function shortened(value: Polynomial): Polynomial {
  const groups = value
    .collect((name) => !["x", "y", "z", "sigma"].includes(name))
    .map(([monomial, rest]) => {
      const lowest = symbol("sigma", Math.min(...rest.terms.map(({ powers }) => powers.sigma ?? 0)));
      const written = rest.over(lowest).substitute({ sigma: COMPOSITES.sigma }).times(lowest);
      return (written.terms.length < rest.terms.length ? written : rest).times(Polynomial.monomial(monomial));
    });
  return sum(groups);
}

/** Gives the formula of a component, from those of the others. */
export type Recipe = (formulaOf: (component: string) => Polynomial) => Polynomial;

/**
 * The relations of sectors s and t hold for the whole integral at L = ∞: X(1,2,3) = Σ c Y(order).
 * Each that has a single unknown component is solved for it.
 */
export function relabellings(sources: Sources, given: readonly string[]): Map<string, Recipe> {
  const recipes = new Map<string, Recipe>();
  const isKnown = (name: string) => given.includes(name) || recipes.has(name);
  for (const sector of ["s", "t"] as const) {
    const order = sources.order(sector);
    const back = order.map((_, line) => order.indexOf(line));
    for (const [name, terms] of Object.entries(describeSector(sources, sector).rest)) {
      const known = terms.filter(([, other]) => isKnown(other));
      const unknown = terms.filter(([, other]) => !isKnown(other));
      const ofKnown: Recipe = (formulaOf) => sum(known.map(([c, other]) => formulaOf(other).scale(c)));
      if (!isKnown(name) && unknown.length === 0)
        recipes.set(name, (formulaOf) => inOrder(ofKnown(formulaOf), order));
      else if (isKnown(name) && unknown.length === 1) {
        const [[c, other]] = unknown;
        recipes.set(other, (formulaOf) =>
          shortened(inOrder(formulaOf(name), back).minus(ofKnown(formulaOf)).over(Polynomial.one.scale(c))),
        );
      }
    }
  }
  return recipes;
}
