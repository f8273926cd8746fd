// The sectors that a part is the sum of. Those that have the same lines in the same order share one integrand.
import type { Part } from "../api/types.js";
import type { Component, FiniteFamily, IntegralName, Kernels, Relation, Sector } from "../kernels.js";
import { partsOf } from "./migrate.js";

type Summands = readonly (readonly [FiniteFamily, Sector])[];

export function familiesOf(
  kernels: Kernels,
  { integral, part }: { integral: IntegralName; part: Part },
): Summands {
  // A one-loop correction is finite, so its divergent part is zero.
  if (integral !== "sunset") return part === "divergent" ? [] : [[integral, "r"]];
  if (part === "rG" || part === "rH" || part === "rs") return [[part, "r"]];
  return partsOf(kernels)[part as "finite-volume" | "divergent" | Sector];
}

/** Groups the sectors of each family by `linesOf`, which names a sector's masses and poles. */
export function withAlikeSectors(summands: Summands, linesOf: (sector: Sector) => string) {
  const groups = new Map<string, { name: FiniteFamily; sectors: Sector[] }>();
  for (const [name, sector] of summands) {
    const key = `${name} ${linesOf(sector)}`;
    groups.set(key, { name, sectors: [...(groups.get(key)?.sectors ?? []), sector] });
  }
  return [...groups.values()];
}

/** Adds up the relations, and collects like terms. Sector r has none: its components are themselves. */
export function sumOfRelations(
  relations: readonly (Relation | undefined)[],
  wanted: readonly Component[],
): Relation | undefined {
  if (relations.length === 1) return relations[0];
  const sumFor = (name: string) => {
    const terms = new Map<string, Relation[string][number]>();
    for (const [factor, ...rest] of relations.flatMap((relation) => relation?.[name] ?? [[1, name] as const]))
      terms.set(rest.join(), [factor + (terms.get(rest.join())?.[0] ?? 0), ...rest]);
    return [...terms.values()].filter(([factor]) => factor !== 0);
  };
  return Object.fromEntries(wanted.map(({ name }) => [name, sumFor(name)]));
}
