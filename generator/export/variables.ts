// The variables that one integral is interpolated in. They have no dimension, which saves one axis.
import type { Call, Values } from "../../runtime/formulas.js";
import { InputError } from "../../runtime/api/types.js";
import { Polynomial } from "../algebra/polynomial.js";
import type { Domain } from "./domain.js";
import { halfWidthOf, type Interval, middleOf, run } from "./standalone.js";

/** An input over a power of the unit, or the lightest mass times L. The axis is its logarithm if it is positive. */
export interface Variable extends Interval {
  readonly input: string;
  readonly monomial: Polynomial;
  readonly isLogarithm: boolean;
}

export class Variables {
  readonly axes: readonly Variable[];
  /** The mass that gives the integral its dimension, and that L and μ are measured against. */
  readonly mass: string;
  private readonly unit: string;

  constructor(
    private readonly domain: Domain,
    readonly call: Call,
  ) {
    const { corners, request } = domain;
    const dimensionOf = (name: string) => (name === "mu" ? 1 : request.formula.inputs[name].dimension);
    const inputs = domain.inputsOf(call).filter((name) => name !== "L");
    const isPositive = (name: string) => request.ranges[name].low > 0;
    const spread = (name: string) =>
      Math.log(request.ranges[name].high / request.ranges[name].low) / Math.abs(dimensionOf(name));
    // The ratios to the input with the narrowest range reach least beyond the ranges themselves.
    const [unit] = inputs
      .filter((name) => isPositive(name) && dimensionOf(name) !== 0)
      .filter((name) =>
        inputs.every((other) => isPositive(other) || dimensionOf(other) % dimensionOf(name) === 0),
      )
      .sort((a, b) => spread(a) - spread(b));
    const size = (mass: string) => corners.reduce((sum, values) => sum + values[mass], 0);
    const [mass] = call.masses
      .filter((one) => !domain.sourcesOf([one]).includes("L"))
      .sort((a, b) => size(a) - size(b));
    if (!unit || !mass)
      throw new InputError(
        `${call.label} cannot be exported: it needs a mass that is made of inputs with positive ranges`,
      );
    [this.unit, this.mass] = [unit, mass];

    const along = (input: string, monomial: Polynomial, isLogarithm: boolean): Variable => {
      const ends = corners
        .map((values) => monomial.evaluate(values))
        .map((x) => (isLogarithm ? Math.log(x) : x));
      return { input, monomial, isLogarithm, low: Math.min(...ends), high: Math.max(...ends) };
    };
    const ratios = inputs
      .filter((name) => name !== unit)
      .map((name) => {
        const exponent = dimensionOf(name) / dimensionOf(unit);
        const power = Number.isInteger(exponent) ? 1 : dimensionOf(unit);
        return along(
          name,
          Polynomial.monomial({ [name]: power, [unit]: -Math.round(power * exponent) }),
          isPositive(name),
        );
      });
    const hasBox = domain.inputsOf(call).includes("L");
    this.axes = [...ratios, ...(hasBox ? [along("L", Polynomial.monomial({ [mass]: 1, L: 1 }), true)] : [])];
  }

  /** The values of the early steps where the axes stand at `point`, each from −1 to 1. */
  at(point: readonly number[]): Values {
    const { early, request } = this.domain;
    const inputs = { [this.unit]: middleOf(request.ranges[this.unit]) };
    this.axes.forEach((axis, k) => {
      const x = middleOf(axis) + point[k] * halfWidthOf(axis);
      const rest = axis.monomial.evaluate(run(early, { ...inputs, [axis.input]: 1 }));
      inputs[axis.input] =
        ((axis.isLogarithm ? Math.exp(x) : x) / rest) ** (1 / axis.monomial.terms[0].powers[axis.input]);
    });
    return run(early, inputs);
  }
}
