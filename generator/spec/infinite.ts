// The two forms of the sunset at L = ∞, as a spec states them.
import { expand } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { mapSpecials, readSpecial } from "../algebra/special.js";
import { checked } from "./checks.js";
import type { Scopes } from "./scopes.js";
import { at, type Spec } from "./spec.js";

export type Form = "simplex" | "radial";
export type Piece = "integrand" | "closed";

const sectionOf = (form: Form, piece: Piece) =>
  `infinite-${form === "radial" ? "radial" : "sunset"}-${piece}`;

/** The components that have an entry. A spec need not have the radial form. */
export function statedComponents(spec: Spec, form: Form): string[] {
  const section = sectionOf(form, "integrand");
  const entries =
    form === "radial" ? spec.entries.filter((entry) => entry.section === section) : spec.section(section);
  return entries.map(({ key }) => key);
}

export function readInfinite(
  spec: Spec,
  scopes: Scopes,
  form: Form,
  piece: Piece,
  component: string,
): Polynomial {
  const entry = spec.entry(sectionOf(form, piece), component);
  return at(entry, () => {
    const value = expand(entry.formula, form === "radial" ? scopes.radial : scopes.infinite);
    if (form === "simplex") return checked(value, Polynomial.one, 2);
    if (piece === "closed" && value.symbols.some((name) => /^(log_)?u$/.test(name) || readSpecial(name)))
      throw new FormulaError("a closed term cannot depend on u");
    checkProducts(value);
    // 𝒦_n has the dimension of uⁿ. The terms are checked one by one, so that none cancels another.
    for (const term of value.terms) {
      const plain = mapSpecials(Polynomial.of([term]), (name, n) =>
        Polynomial.symbol("u", name === "J" ? 0 : n),
      );
      checked(plain, Polynomial.one, piece === "closed" ? 2 : 4);
    }
    return value;
  });
}

/** Near the threshold only the product of the four stays within the range of a double, and the runtime relies on it. */
function checkProducts(value: Polynomial): void {
  for (const { powers } of value.terms) {
    const factors = Object.entries(powers).flatMap(([symbol, power]) => {
      const name = readSpecial(symbol)?.name;
      return name && name !== "K0" ? [`${name}^${power}`] : [];
    });
    if (factors.length > 0 && factors.sort().join() !== "J^1,K1^1,K2^1,K3^1")
      throw new FormulaError("a term must have each of J, K1, K2 and K3 once, or none of them");
  }
}
