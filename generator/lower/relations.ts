// Linear relations between integrals, projected onto components.
import type { Frame, Kernels, Relation } from "../../runtime/kernels.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { anatomy, factorsOf, involves, isLoopMomentum, mapSlots, slotsOf } from "../algebra/tensor.js";
import { memoiseOn } from "../memoise.js";
import { type Sector, type Sources, using } from "../sources.js";
import { isOurs, lookUpSlots, type Numerator } from "../spec/numerators.js";
import {
  atIndices,
  cartesianName,
  coefficients,
  listed,
  type Projection,
  projections,
  timesIn,
  withoutEnergy,
} from "./project.js";

type Indices = Readonly<Record<string, string>>;

/** The integral of a numerator at rest, in terms of its named components. */
const decomposition = ({ components }: Numerator) =>
  Polynomial.sum(components.map(({ name, structure }) => structure.times(Polynomial.symbol(name))));

function inComponents(tensor: Polynomial, numerators: readonly Numerator[]): Polynomial {
  const find = (wanted: Polynomial) => {
    const numerator = numerators.find((candidate) => candidate.tensor.equals(wanted));
    return numerator && decomposition(numerator);
  };
  return find(tensor) ?? mapSlots(tensor, isLoopMomentum, (slots) => lookUpSlots(slots, find));
}

function terms(sum: Polynomial): Relation[string] {
  return sum.terms.map(({ coefficient, powers }) => {
    const factors = factorsOf(powers);
    const names = factors.filter((name) => !name.startsWith("p["));
    if (names.length !== 1)
      throw new FormulaError(`a relation cannot have the term ${print(Polynomial.monomial(powers))}`);
    const directions = factors.flatMap((name) => anatomy(name).indices).map((index) => Number(index) - 1);
    return [coefficient.valueOf(), names[0], ...directions];
  });
}

/** A component of a numerator in sector r, as a sum of the listed components. */
function inListed(
  tensor: Polynomial,
  all: readonly Projection[],
  { numerator, kernel }: Projection,
  indices?: Indices,
): Relation[string] {
  const numerators = [...new Set(all.map((projection) => projection.numerator))];
  if (!indices) return terms(coefficients(inComponents(tensor, numerators), numerator)[kernel]);
  // A monomial with a spatial index is a Cartesian component; one without follows from the scalar ones.
  const cartesian = atIndices(tensor, indices).mapMonomials(involves(isLoopMomentum), (monomial) => {
    const [slots] = slotsOf(monomial, isLoopMomentum);
    const times = timesIn(slots.map(({ index }) => index));
    if (times === slots.length) return atIndices(inComponents(Polynomial.monomial(monomial), numerators), {});
    const name = cartesianName(slots);
    if (!all.some(({ components }) => components.some((other) => other.name === name)))
      throw new FormulaError(`this needs the component ${name}, whose numerator is not listed`);
    return Polynomial.monomial({ [name]: 1, "p[0]": times % 2 });
  });
  return terms(withoutEnergy(cartesian));
}

/**
 * Sector s or t from sector r. Where the listed components do not add up to a component of ours, the relabelled
 * numerator as a whole gets a kernel in sector r. That has the same structures, and is hidden from the user.
 */
function relate(
  sources: Sources,
  sector: Sector,
  frame: Frame,
): { relation: Relation; hidden: Projection[] } {
  const all = projections("sunset", sources.numerators.sunset, frame);
  const hide = (name: string) => `${name}_${sector}`;
  const hidden: Projection[] = [];
  const sums = all.flatMap((projection) => {
    const { numerator, kernel, components } = projection;
    const relabelled = sources.relation(sector, numerator.tensor);
    const related = (tensor: Polynomial) =>
      components.map(({ name, indices }) => [name, inListed(tensor, all, projection, indices)] as const);
    if (!isOurs(numerator)) return using(relabelled, related);
    // A dot product is no sum of scalar components outside the cube at rest.
    const hasDots = [numerator.tensor, relabelled.value].some(({ symbols }) =>
      symbols.some((name) => name.includes(".")),
    );
    try {
      if (!hasDots) return related(relabelled.value);
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
    }
    hidden.push({
      ...projection,
      kernel: hide(kernel),
      numerator: { ...numerator, tensor: relabelled.value, entry: relabelled.entries[0] ?? numerator.entry },
      components: components.map((one) => ({ ...one, name: hide(one.name), kernel: hide(kernel) })),
    });
    return components.map(({ name }): [string, Relation[string]] => [name, [[1, hide(name)]]]);
  });
  return { relation: Object.fromEntries(sums), hidden };
}

const relationsOf = memoiseOn((sources: Sources) => {
  const inFrames = (sector: Sector) => ({
    rest: relate(sources, sector, "rest"),
    general: relate(sources, sector, "general"),
  });
  return { s: inFrames("s"), t: inFrames("t") };
});

/** The kernels that sector r has only for the sake of sectors s and t. */
export const hiddenProjections = (sources: Sources, frame: Frame): Projection[] =>
  Object.values(relationsOf(sources)).flatMap((sector) => sector[frame].hidden);

export function describeSector(sources: Sources, sector: Sector): Kernels["sectors"][Sector] {
  const { rest, general } = relationsOf(sources)[sector];
  const hidden = { rest: listed(rest.hidden), general: listed(general.hidden) };
  return {
    order: sources.order(sector),
    rest: rest.relation,
    general: general.relation,
    ...(hidden.rest.length + hidden.general.length > 0 && { hidden }),
  };
}

/** The general components of a periodic cube at rest, where p has no spatial part. Those that need p₀² are left out. */
export function fromRest(general: Projection[]): Relation {
  const sums = general.flatMap(({ numerator, kernel, components }) =>
    components.flatMap(({ name, indices }) => {
      const sum = indices
        ? withoutEnergy(
            atIndices(decomposition(numerator), indices).filter(
              (powers) => !Object.keys(powers).some((symbol) => /^p\[[123]/.test(symbol)),
            ),
          )
        : Polynomial.symbol(kernel);
      return sum.symbols.includes("p.p") ? [] : [[name, terms(sum)] as const];
    }),
  );
  return Object.fromEntries(sums);
}
