// The parts of the sunset, as sums of sectors.
import type { FiniteFamily, Parts, Sector } from "../../runtime/kernels.js";
import { FormulaError } from "../algebra/polynomial.js";
import { at, type Entry, type Spec } from "./spec.js";

const SUMMANDS: Readonly<Record<string, readonly string[]>> = {
  "finite-volume": ["r", "s", "t", "rs"],
  r: ["rG", "rH"],
};

export function summandsOf({ key, formula }: Entry): string[] {
  if (!Object.hasOwn(SUMMANDS, key)) throw new FormulaError("only finite-volume and r are sums of parts");
  const names = formula.split("+").map((name) => name.trim());
  if (names.every((name) => SUMMANDS[key].includes(name))) return names;
  throw new FormulaError(`expected a plain sum of ${SUMMANDS[key].join(", ")}`);
}

export function readParts(spec: Spec): Parts {
  for (const entry of spec.section("sunset-parts")) at(entry, () => summandsOf(entry));
  const [sectors, families] = Object.keys(SUMMANDS).map((key) => summandsOf(spec.entry("sunset-parts", key)));
  const oneWound = (sector: Sector) => families.map((family) => [family as FiniteFamily, sector] as const);
  return {
    "finite-volume": sectors.flatMap((name) =>
      name === "rs" ? [["rs", "r"] as const] : oneWound(name as Sector),
    ),
    // Only a loop that is not wound diverges.
    divergent: sectors.filter((name) => name !== "rs").map((name) => ["rA", name as Sector]),
    r: oneWound("r"),
    s: oneWound("s"),
    t: oneWound("t"),
  };
}
