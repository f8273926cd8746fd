// Checks of the entries that feed kernels, against the derivation.
import type { IntegralName } from "../../runtime/kernels.js";
import { expand } from "../algebra/expand.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { INTERVAL, SIMPLEX } from "../algebra/variables.js";
import { derivedDefinitions } from "../derive/auxiliary.js";
import { derivation } from "../derive/derivation.js";
import { restCoefficients } from "../lower/project.js";
import { type GaussianName, oddPart, type Sources } from "../sources.js";
import { readNumerators, readPoles } from "../spec/numerators.js";
import { summandsOf } from "../spec/parts.js";
import { Spec } from "../spec/spec.js";
import { type Cell, readCells } from "../spec/tables.js";
import { infiniteChecks } from "./check-infinite.js";
import { allOf, type Check, exactly, type Outcome } from "./finding.js";
import { sameIntegral } from "./same-integral.js";

/** The Schwinger weights with which a total derivative has to integrate to zero. */
export const POWERS_TO_TRY = {
  "one-loop": [
    [1, 1],
    [2, 1],
    [1, 2],
  ],
  rH: [[1], [2], [3]],
  rs: [
    [1, 1, 1],
    [2, 1, 1],
    [1, 2, 1],
    [1, 1, 2],
  ],
};

const HOLDS: Outcome = { holds: true, method: "exact" };

export function sourceChecks(derived: Sources): Record<string, Check> {
  const { spec, scopes } = derived;
  const scopeOf = (name: GaussianName) => (name === "one-loop" ? scopes.oneLoop : scopes[name]);
  const constraintOf = (name: GaussianName) => (name === "one-loop" ? INTERVAL : SIMPLEX);

  const table =
    (compare: (value: Polynomial, cell: Cell) => Outcome): Check =>
    (entry) =>
      allOf(readCells(entry, scopes).map((cell) => (cell.value ? compare(cell.value, cell) : HOLDS)));

  const integrand = (name: GaussianName) =>
    table((value, { tensor, poles }) =>
      sameIntegral(value.minus(derived.integrand(name, tensor, poles).value), name, POWERS_TO_TRY[name]),
    );

  // The paper's entries are the terms that survive without a twist, and ours are all the others.
  const tadpolePart = (name: "rA" | "rG", twisted: boolean) =>
    table((value, { tensor, poles }) => {
      const whole = derived.integrand(name, tensor, poles).value;
      const hasTwistedEntry = poles.join() === "1,1";
      return exactly(
        value.minus(twisted ? oddPart(whole) : hasTwistedEntry ? whole.minus(oddPart(whole)) : whole),
      );
    });

  const relation =
    (sector: "s" | "t"): Check =>
    (entry) => {
      if (entry.key !== "order")
        return table((value, { tensor }) => exactly(value.minus(derived.relation(sector, tensor).value)))(
          entry,
        );
      const line = sector === "s" ? 2 : 3;
      const holds = readPoles(entry, "sunset")[0][0] === line;
      return {
        holds,
        method: "exact",
        ...(!holds && { detail: `line ${line} is the wound one, and must come first` }),
      };
    };

  const gaussian =
    (name: GaussianName): Check =>
    (entry) => {
      if (entry.key !== "measure" && entry.key !== "exponent" && entry.key !== "epsilon")
        throw new FormulaError("unknown entry");
      return exactly(
        expand(entry.formula, scopeOf(name)).minus(derived.gaussian(name, entry.key).value),
        constraintOf(name),
      );
    };

  // A name of the user's own means what it says, and is checked where it is used.
  const definition =
    (name: GaussianName): Check =>
    (entry) => {
      const meaning = derivedDefinitions()[name].get(entry.key);
      return meaning
        ? exactly(expand(entry.formula, scopeOf(name)).minus(meaning), constraintOf(name))
        : HOLDS;
    };

  const numerator =
    (integral: IntegralName): Check =>
    (entry) => {
      const variant = new Spec(
        spec.folder,
        spec.entries.map((other) => (other.file === entry.file && other.line === entry.line ? entry : other)),
      );
      const listed = readNumerators(variant, integral).find((candidate) => candidate.entry === entry);
      if (!listed) throw new FormulaError("no such numerator");
      const general = derived.integrand(integral === "sunset" ? "rs" : "one-loop", listed.tensor).value;
      restCoefficients(integral, general, listed);
      const scaled = listed.components.find(({ structure }) =>
        structure.terms.some(({ coefficient }) => !coefficient.equals(1)),
      );
      if (scaled)
        throw new FormulaError(
          `${scaled.name} multiplies ${print(scaled.structure)}, which is not a plain sum of tensors`,
        );
      return HOLDS;
    };

  return {
    tadpole: numerator("tadpole"),
    bubble: numerator("bubble"),
    sunset: numerator("sunset"),
    "one-loop-definitions": definition("one-loop"),
    "rH-definitions": definition("rH"),
    "rs-definitions": definition("rs"),
    "one-loop-gaussian": gaussian("one-loop"),
    "rH-gaussian": gaussian("rH"),
    "rs-gaussian": gaussian("rs"),
    "one-loop": integrand("one-loop"),
    rH: integrand("rH"),
    rs: integrand("rs"),
    rA: tadpolePart("rA", false),
    rG: tadpolePart("rG", false),
    "rA-twisted": tadpolePart("rA", true),
    "rG-twisted": tadpolePart("rG", true),
    "sunset-parts": (entry) =>
      exactly(
        Polynomial.sum(summandsOf(entry).map((name) => Polynomial.symbol(name))).minus(
          derivation.split(entry.key),
        ),
      ),
    "sector-s": relation("s"),
    "sector-t": relation("t"),
    ...infiniteChecks(derived),
  };
}
