// The symbols that each table may use.
import { SPEC_ORDERS } from "../../runtime/lattice/bessel-j.js";
import { expand, extend, integer, type Scope, scopeOf } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { special, SPECIALS } from "../algebra/special.js";
import { recognise } from "../algebra/variables.js";
import { at, type Entry, type Spec } from "./spec.js";

/** Marks what `tadpole(…)` was applied to. */
export const TADPOLE = "tadpole";

export const MOMENTA = scopeOf("r s p");

function withDefinitions(entries: readonly Entry[], base: Scope): Scope {
  return entries.reduce((scope, entry) => {
    const value = at(entry, () => {
      if (scope.values.has(entry.key)) throw new FormulaError("this name is already in use");
      return recognise(expand(entry.formula, scope));
    });
    return extend(scope, { [entry.key]: value });
  }, base);
}

/** K0(n) to K3(n) and J(n), within the orders that the runtime supplies. */
const RADIAL_FUNCTIONS = Object.fromEntries(
  SPECIALS.map((name) => [
    name,
    (argument: Polynomial) => {
      const order = integer(argument, `the order of ${name}`);
      const [lowest, highest] = SPEC_ORDERS[name === "J" ? "J" : "K"];
      if (order >= lowest && order <= highest) return special(name, order);
      throw new FormulaError(`the order of ${name} must be from ${lowest} to ${highest}`);
    },
  ]),
);

export function scopesOf(spec: Spec) {
  const common = "i pi p m1sq m2sq";
  const tadpole = (numerator: Polynomial) => numerator.times(Polynomial.symbol(TADPOLE));
  const rH = withDefinitions(spec.section("rH-definitions"), scopeOf(`${common} m3sq lr x y z lambda`));
  const shared = Object.fromEntries([...rH.values].filter(([name]) => name === "sigma" || name === "tau"));
  return {
    oneLoop: withDefinitions(spec.section("one-loop-definitions"), scopeOf(`${common} lr x y lambda muSq`)),
    rH,
    rAG: scopeOf(`${common} m3sq r lambda0`, { functions: { tadpole } }),
    rs: withDefinitions(
      spec.section("rs-definitions"),
      scopeOf(`${common} m3sq lr ls lambda1 lambda2 lambda3`),
    ),
    infinite: withDefinitions(
      spec.section("infinite-sunset-definitions"),
      extend(scopeOf(`${common} m3sq x y z Z`), shared),
    ),
    // A spec need not have this form.
    radial: withDefinitions(
      spec.entries.filter(({ section }) => section === "infinite-radial-definitions"),
      scopeOf("pi gammaE p m0sq m1sq m2sq m3sq u", { functions: RADIAL_FUNCTIONS }),
    ),
  };
}

export type Scopes = ReturnType<typeof scopesOf>;
