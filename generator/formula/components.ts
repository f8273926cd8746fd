// A component or a contraction of an integral, in the components of that integral with its lines in another order.
// The results are linear in the components' names, and otherwise hold only p.p and the spatial p[j].
import type { VariantName } from "../../runtime/formulas.js";
import type { IntegralName } from "../../runtime/kernels.js";
import { Polynomial } from "../algebra/polynomial.js";
import { print } from "../algebra/print.js";
import {
  anatomy,
  freeIndices,
  involves,
  isLoopMomentum,
  isVector,
  mapSlots,
  replaceVectors,
  type Slot,
  slotsOf,
} from "../algebra/tensor.js";
import { LINES } from "../derive/definitions.js";
import {
  atIndices,
  cartesianName,
  coefficients,
  listed,
  projections,
  withoutEnergy,
} from "../lower/project.js";
import { memoise } from "../memoise.js";
import { lookUpSlots, type Numerator } from "../spec/numerators.js";

const { symbol, sum, zero } = Polynomial;

/** How an integral is looked at. */
export interface View {
  readonly variant: VariantName;
  readonly isInfinite: boolean;
  /** For each line as it was written, its place in the order that is computed. */
  readonly places: readonly number[];
}

/** The formula is sound, but has no value in this variant. */
export class NotHere extends Error {}

const SPATIAL = ["1", "2", "3"];

/** At infinite volume the components at rest hold in every frame. */
export const isGeneral = ({ variant, isInfinite }: Omit<View, "places">) => variant !== "cube" && !isInfinite;

const hasT = (structure: Polynomial) => structure.symbols.some((name) => anatomy(name).heads[0] === "t");

export class Components {
  private readonly general;

  constructor(
    private readonly integral: IntegralName,
    private readonly numerators: readonly Numerator[],
  ) {
    this.general = memoise(() => {
      const all = projections(integral, numerators, "general");
      return { all, names: new Set(listed(all).map(({ name }) => name)) };
    });
  }

  /** Throws a `FormulaError` if the other order needs a numerator that is not listed. */
  named = memoise(
    (name: string, view: View): Polynomial => {
      for (const numerator of this.numerators) {
        const own = numerator.components.find((component) => component.name === name);
        if (!own) continue;
        const withT = view.variant === "cube" && !view.isInfinite;
        const tensor = mapSlots(this.relabelled(numerator.tensor, view), isLoopMomentum, (slots) =>
          this.decomposed(slots, withT),
        );
        return coefficients(tensor, numerator)[name];
      }
      const [cartesian] = this.general().all.flatMap(({ numerator, components }) =>
        components
          .filter((component) => component.name === name)
          .map(({ indices }) => ({ numerator, indices })),
      );
      return this.contracted(cartesian.numerator.tensor, view, cartesian.indices);
    },
    (...args) => JSON.stringify(args),
  );

  /** The integral of a product of momenta: every repeated index is summed over, and the free ones are `fixed`. */
  contracted = memoise(
    (tensor: Polynomial, view: View, fixed: Readonly<Record<string, string>> = {}): Polynomial => {
      const summed = this.relabelled(tensor, view).mapMonomials(
        (name) => name !== "p.p" && involves(isVector)(name),
        (monomial) => {
          const [slots, others] = slotsOf(monomial, isLoopMomentum);
          const indices = [...slots.map(({ index }) => index), ...freeIndices(others.terms[0].powers)];
          const choices = [...new Set(indices)].reduce<Record<string, string>[]>(
            (partial, index) =>
              partial.flatMap((chosen) =>
                (fixed[index] ? [fixed[index]] : ["0", ...SPATIAL]).map((value) => ({
                  ...chosen,
                  [index]: value,
                })),
              ),
            [{}],
          );
          return sum(
            choices.map((choice) => {
              const factor = inVariant(atIndices(others, choice), view);
              return factor.isZero ? zero : factor.times(this.cartesian(slots, choice, view));
            }),
          );
        },
      );
      const spatialSq = sum(SPATIAL.map((j) => symbol(`p[${j}]`, 2)));
      return inVariant(withoutEnergy(summed).substitute({ spatialSq }), view);
    },
    (tensor, ...rest) => `${print(tensor)} ${JSON.stringify(rest)}`,
  );

  private relabelled(tensor: Polynomial, { places }: View): Polynomial {
    const lines = this.integral === "sunset" ? LINES : [symbol("r"), symbol("p").minus(symbol("r"))];
    return replaceVectors(tensor, { r: lines[places[0]], ...(places.length > 2 && { s: lines[places[1]] }) });
  }

  /** A product of loop momenta as the spec decomposes it at rest. */
  private decomposed(slots: Slot[], withT: boolean): Polynomial {
    return lookUpSlots(slots, (tensor) => {
      const components = this.numerators.find((numerator) => numerator.tensor.equals(tensor))?.components;
      const kept = components?.filter(({ structure }) => withT || !hasT(structure));
      return kept && sum(kept.map(({ name, structure }) => structure.times(symbol(name))));
    });
  }

  /** The integral of one Cartesian component of each of these momenta. */
  private cartesian(slots: Slot[], choice: Record<string, string>, view: View): Polynomial {
    const chosen = slots.map(({ vector, index }) => ({ vector, index: choice[index] }));
    const count = (direction: string) => chosen.filter(({ index }) => index === direction).length;
    // Without twists, a direction in which no momentum flows can be reflected.
    const mirrors =
      this.integral === "tadpole" ? ["0", ...SPATIAL] : view.variant === "moving" ? [] : SPATIAL;
    if (mirrors.some((direction) => count(direction) % 2 === 1)) return zero;
    if (!isGeneral(view) || count("0") === slots.length) {
      // Two slots of a dot product share an index, which a decomposition would sum over.
      const distinct = slots.map(({ vector }, k) => ({ vector, index: `_slot${k}` }));
      const values = Object.fromEntries(distinct.map(({ index }, k) => [index, chosen[k].index]));
      return atIndices(this.decomposed(distinct, !isGeneral(view) && !view.isInfinite), values);
    }
    const name = cartesianName(chosen);
    if (!this.general().names.has(name))
      throw new NotHere(`it needs the ${this.integral}'s component ${name}, which is not generated`);
    return symbol(name).times(symbol("p[0]", count("0") % 2));
  }
}

const inVariant = (value: Polynomial, { variant }: View) =>
  variant === "moving" ? value : value.substitute(Object.fromEntries(SPATIAL.map((j) => [`p[${j}]`, zero])));

/**
 * The order in which an integral's lines are computed, from a label for each. Of a sunset's two equal lines, one is
 * first and one is last, as sectors r and t are then the same integral.
 */
export function placesOf(labels: readonly string[]): number[] {
  const sorted = labels
    .map((_, line) => line)
    .sort((a, b) => (labels[a] < labels[b] ? -1 : Number(labels[a] > labels[b])));
  const [a, b, c] = sorted;
  const order =
    c === undefined || labels[a] === labels[c]
      ? sorted
      : labels[a] === labels[b]
        ? [a, c, b]
        : labels[b] === labels[c]
          ? [b, a, c]
          : sorted;
  return labels.map((_, line) => order.indexOf(line));
}
