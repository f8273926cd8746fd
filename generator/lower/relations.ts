// Linear relations between integrals, projected onto components.
import type { Frame, Relation } from "../../runtime/kernels.js";
import { FormulaError, Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import { anatomy, factorsOf, involves, isLoopMomentum, mapSlots, slotsOf } from "../algebra/tensor.js";
import { type Sector, type Sources, using } from "../sources.js";
import { lookUpSlots, type Numerator } from "../spec/numerators.js";
import { atIndices, cartesianName, coefficients, type Projection, projections } from "./project.js";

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

function relate(
  all: Projection[],
  sumFor: (projection: Projection, indices?: Record<string, string>) => Relation[string],
): Relation {
  return Object.fromEntries(
    all.flatMap((projection) =>
      projection.components.map(({ name, indices }) => [name, sumFor(projection, indices)]),
    ),
  );
}

/** The components of sector s or t from those of sector r. */
export function sectorRelation(sources: Sources, sector: Sector, frame: Frame): Relation {
  const numerators = sources.numerators.sunset;
  // A monomial with a spatial index is a Cartesian component; one without follows from the scalar ones.
  const cartesian = (tensor: Polynomial) =>
    tensor.mapMonomials(involves(isLoopMomentum), (monomial) => {
      const [slots] = slotsOf(monomial, isLoopMomentum);
      if (slots.some(({ index }) => index !== "0")) return Polynomial.symbol(cartesianName(slots));
      return atIndices(inComponents(Polynomial.monomial(monomial), numerators), {});
    });
  return relate(projections("sunset", numerators, frame), ({ numerator, kernel }, indices) =>
    using(sources.relation(sector, numerator.tensor), (tensor) =>
      terms(
        indices
          ? cartesian(atIndices(tensor, indices))
          : coefficients(inComponents(tensor, numerators), numerator)[kernel],
      ),
    ),
  );
}

/** The general components of a periodic cube at rest, where p has no spatial part. */
export function fromRest(general: Projection[]): Relation {
  return relate(general, ({ numerator, kernel }, indices) =>
    indices
      ? terms(atIndices(decomposition(numerator), indices)).filter((term) => term.length === 2)
      : [[1, kernel]],
  );
}
