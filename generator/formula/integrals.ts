// An integral that a formula calls, as a sum of the symbols that the runtime computes.
import { type Part, PARTS } from "../../runtime/api/types.js";
import type { VariantName } from "../../runtime/formulas.js";
import type { IntegralName, Kernels } from "../../runtime/kernels.js";
import { FormulaError, Polynomial, type Powers } from "../algebra/polynomial.js";
import { involves, isVector } from "../algebra/tensor.js";
import { memoise } from "../memoise.js";
import type { Sources } from "../sources.js";
import { Components, isGeneral, NotHere, placesOf, type View } from "./components.js";
import { fixed, inverse, plus, type Quantity, times, ZERO } from "./quantity.js";
import type { Steps } from "./steps.js";

const { symbol } = Polynomial;

/** What the generated kernels offer. */
export interface Offer {
  readonly described: Kernels["integrals"];
  components(integral: IntegralName): Components;
}

export const offerOf = (sources: Sources, described: Kernels["integrals"]): Offer => ({
  described,
  components: memoise((integral) => new Components(integral, sources.numerators[integral])),
});

/** What the functions around an integral have set. */
export interface Setting {
  readonly part: Part;
  readonly poles?: readonly number[];
  /** Its value is one term. */
  readonly p2?: Quantity;
  /** The line whose squared mass is being differentiated by. */
  readonly raised?: number;
}

/** The parts that do not single out a line. */
const SYMMETRIC: readonly Part[] = ["finite-volume", "infinite-volume", "rs", "divergent", "epsilon"];

export function momentumSq({ p2 }: Setting): Quantity {
  if (p2) return p2;
  throw new FormulaError('this needs a momentum: give the output an entry "on shell" or "p^2"');
}

export class IntegralCall {
  private readonly poles: readonly number[];
  private readonly components: Components;

  /** The masses are symbols. */
  constructor(
    private readonly integral: IntegralName,
    private readonly masses: readonly string[],
    private readonly setting: Setting,
    private readonly within: { offer: Offer; steps: Steps; variant: VariantName },
  ) {
    const { part, raised } = setting;
    this.poles = setting.poles ?? masses.map(() => 1);
    this.components = within.offer.components(integral);
    if (this.poles.length !== masses.length)
      throw new FormulaError(`the ${integral} takes ${masses.length} pole(s), not ${this.poles.length}`);
    if (!PARTS[integral].some((one) => one === part))
      throw new FormulaError(`the ${integral} has no part ${part}`);
    if (raised === undefined) return;
    if (raised >= masses.length) throw new FormulaError(`the ${integral} has no line ${raised + 1}`);
    if (raised > 0 && (part === "rG" || part === "rH"))
      throw new FormulaError(`the part ${part} has derivatives by p2 and m1sq only; use the part r`);
  }

  /** One component, by its name. */
  named(name: string): Quantity {
    const { components, infinite } = this.within.offer.described[this.integral];
    const [rest, general] = [components.rest, components.general].map((all) =>
      all.find((one) => one.name === name),
    );
    if (this.setting.part === "infinite-volume" && !infinite.includes(name))
      throw new FormulaError(`at infinite volume the ${this.integral} has ${infinite.join(", ")}`);
    if (!general && this.within.variant !== "cube")
      throw new NotHere(
        `it has ${name}, which exists only in a cube at rest; a contraction with p holds in any box`,
      );
    return this.withMassSlope((rest ?? general)?.dimension ?? 0, (poles) => {
      const view = this.viewFor(poles);
      try {
        return this.inSymbols(this.components.named(name, view), view, poles);
      } catch (error) {
        if (!(error instanceof FormulaError || error instanceof NotHere)) throw error;
        // The other order needs numerators that the spec does not list.
        const asWritten = { ...view, places: this.masses.map((_, line) => line) };
        return this.inSymbols(symbol(name), asWritten, poles, isGeneral(view) || !rest);
      }
    });
  }

  /** The integral of a scalar numerator, such as (p.r)^2. */
  contracted(numerator: Quantity): Quantity {
    const hasMomentum = involves(isVector);
    if (numerator.value.symbols.some(isVector))
      throw new FormulaError("a numerator must be a scalar, such as p.r or r^2");
    const [values, slopes] = [numerator.value, numerator.slope].map((sum) => sum.collect(hasMomentum));
    return this.withMassSlope(numerator.dimension ?? 0, (poles) => {
      const view = this.viewFor(poles);
      const of = (monomial: Powers) =>
        this.inSymbols(this.components.contracted(Polynomial.monomial(monomial), view), view, poles);
      // By the product rule, the numerator's own derivative multiplies the integrals' values.
      return [
        ...values.map(([monomial, factor]) => times(fixed(factor, 0), of(monomial))),
        ...slopes.map(([monomial, factor]) => ({ ...ZERO, slope: factor.times(of(monomial).value) })),
      ].reduce(plus, ZERO);
    });
  }

  /** ∂/∂m² of a propagator is −n times the next power. */
  private withMassSlope(extra: number, at: (poles: readonly number[]) => Quantity): Quantity {
    const { poles, integral } = this;
    const { raised } = this.setting;
    const { value, slope } = at(poles);
    const dimension = (integral === "sunset" ? 8 : 4) - 2 * poles.reduce((a, b) => a + b) + extra;
    if (raised === undefined) return { value, slope, dimension };
    return { value, slope: at(poles.with(raised, poles[raised] + 1)).value.scale(-poles[raised]), dimension };
  }

  private viewFor(poles: readonly number[]): View {
    const { part } = this.setting;
    const generated = this.within.offer.described[this.integral].poles;
    if (!generated.includes(poles.join()))
      throw new FormulaError(
        `the ${this.integral}'s poles ${poles.join()} are not generated; add them to poles.yaml`,
      );
    const places = placesOf(this.masses.map((mass, line) => `${mass} ${poles[line]}`));
    const mayMove = SYMMETRIC.includes(part) && generated.includes(moved(poles, places).join());
    return {
      variant: this.within.variant,
      isInfinite: part === "infinite-volume",
      places: mayMove ? places : poles.map((_, line) => line),
    };
  }

  /** Puts symbols for the components, and the formula's momentum for p. Dimensions are left to the caller. */
  private inSymbols(
    sum: Polynomial,
    view: View,
    poles: readonly number[],
    general = isGeneral(view),
  ): Quantity {
    const { integral, setting, within } = this;
    const { steps, offer } = within;
    const p2 = integral === "tadpole" ? undefined : momentumSq(setting);
    const site = {
      integral,
      masses: moved(this.masses, view.places),
      p2: p2 && steps.symbolOf(`p2_${p2.value.symbols.join("_") || "0"}`, "p²", p2.value),
      poles: moved(poles, view.places),
      part: setting.part,
      isGeneral: general,
    };
    const meaningOf = (name: string): Quantity => {
      if (name === "p.p") return momentumSq(setting);
      if (name.startsWith("p["))
        return fixed(Polynomial.monomial({ pi: 1, [`turns_${name[2]}`]: 1, L: -1 }).scale(2), 1);
      if (view.isInfinite && !offer.described[integral].infinite.includes(name))
        throw new FormulaError(`this needs ${name}, which the ${integral} lacks at infinite volume`);
      const slope =
        !p2 || p2.slope.isZero ? ZERO.slope : symbol(steps.integral(site, `${name}'`)).times(p2.slope);
      return { value: symbol(steps.integral(site, name)), slope, dimension: 0 };
    };
    return sum.terms.reduce((total, { coefficient, powers }) => {
      const factors = Object.entries(powers).flatMap(([name, n]) =>
        Array<Quantity>(Math.abs(n)).fill(n > 0 ? meaningOf(name) : inverse(meaningOf(name))),
      );
      return plus(
        total,
        factors.reduce((a, b) => times(a, b), fixed(Polynomial.number(coefficient), 0)),
      );
    }, ZERO);
  }
}

const moved = <T>(items: readonly T[], places: readonly number[]) =>
  items.map((_, place) => items[places.indexOf(place)]);
