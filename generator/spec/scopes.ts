// The symbols that each table may use.
import { expand, extend, type Scope, scopeOf } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { recognise } from "../algebra/variables.js";
import { at, type Spec } from "./spec.js";

/** Marks what `tadpole(…)` was applied to. */
export const TADPOLE = "tadpole";

export const MOMENTA = scopeOf("r s p");

function withDefinitions(spec: Spec, section: string, base: Scope): Scope {
  return spec.section(section).reduce((scope, entry) => {
    const value = at(entry, () => {
      if (scope.values.has(entry.key)) throw new FormulaError("this name is already in use");
      return recognise(expand(entry.formula, scope));
    });
    return extend(scope, { [entry.key]: value });
  }, base);
}

export function scopesOf(spec: Spec) {
  const common = "i pi p m1sq m2sq";
  const tadpole = (numerator: Polynomial) => numerator.times(Polynomial.symbol(TADPOLE));
  const rH = withDefinitions(spec, "rH-definitions", scopeOf(`${common} m3sq lr x y z lambda`));
  const shared = Object.fromEntries([...rH.values].filter(([name]) => name === "sigma" || name === "tau"));
  return {
    oneLoop: withDefinitions(spec, "one-loop-definitions", scopeOf(`${common} lr x y lambda muSq`)),
    rH,
    rAG: scopeOf(`${common} m3sq r lambda0`, { functions: { tadpole } }),
    rs: withDefinitions(spec, "rs-definitions", scopeOf(`${common} m3sq lr ls lambda1 lambda2 lambda3`)),
    infinite: withDefinitions(
      spec,
      "infinite-sunset-definitions",
      extend(scopeOf(`${common} m3sq x y z Z`), shared),
    ),
  };
}

export type Scopes = ReturnType<typeof scopesOf>;
