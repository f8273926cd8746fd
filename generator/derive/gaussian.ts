// Gaussian integrals over loop momenta. Nothing in derive/ reads the spec.
import { differentiate, substitute } from "../algebra/calculus.js";
import { Polynomial } from "../algebra/polynomial.js";
import { component, dotName, factorsOf, indexed, isVector, mapSlots, type Slot } from "../algebra/tensor.js";
import { recognise } from "../algebra/variables.js";

export interface Gaussian {
  /** ∫ d⁴k/(2π)⁴ exp(E) = measure × exp(exponent), for each loop momentum k. */
  readonly measure: Polynomial;
  readonly exponent: Polynomial;
  /** The determinant of the quadratic form; the measure in d dimensions has its power −d/2. */
  readonly determinant: Polynomial;
  /** The average of a numerator. */
  average(numerator: Polynomial): Polynomial;
}

/** `E` is the exponent for one direction, in which the vectors are plain numbers. */
export function integrateGaussian(E: Polynomial, loops: readonly string[]): Gaussian {
  const atOrigin = (value: Polynomial) =>
    loops.reduce((rest, k) => substitute(rest, k, Polynomial.zero), value);
  const gradient = loops.map((k) => differentiate(E, k));
  const form = gradient.map((slope) => loops.map((k) => differentiate(slope, k).scale(-1, 2)));
  const { determinant, inverse } = invert(form);
  const sources = gradient.map(atOrigin);
  const covariance = inverse.map((row) => row.map((element) => element.scale(1, 2)));
  const mean = covariance.map((row) => Polynomial.sum(row.map((element, b) => element.times(sources[b]))));
  const saddle = atOrigin(E).plus(Polynomial.sum(mean.map((k, a) => k.times(sources[a]))).scale(1, 2));

  // Wick's theorem: the first factor takes its mean, or pairs with a later one.
  function moment([first, ...rest]: Slot[]): Polynomial {
    if (!first) return Polynomial.one;
    const a = loops.indexOf(first.vector);
    const paired = rest.map((other, position) =>
      covariance[a][loops.indexOf(other.vector)]
        .times(indexed("delta", first.index, other.index))
        .times(moment(rest.toSpliced(position, 1))),
    );
    return Polynomial.sum([component(mean[a], first.index).times(moment(rest)), ...paired]);
  }

  return {
    determinant,
    measure: Polynomial.symbol("pi").scale(4).power(loops.length).times(determinant).power(-2),
    exponent: sumOverDirections(saddle),
    average: (numerator) => mapSlots(numerator, (vector) => loops.includes(vector), moment),
  };
}

function invert(form: Polynomial[][]): { determinant: Polynomial; inverse: Polynomial[][] } {
  if (form.length === 1) {
    const determinant = recognise(form[0][0]);
    return { determinant, inverse: [[determinant.power(-1)]] };
  }
  const [[a, b], [c, d]] = form;
  const determinant = recognise(a.times(d).minus(b.times(c)));
  const adjugate = [
    [d, b.scale(-1)],
    [c.scale(-1), a],
  ];
  return { determinant, inverse: adjugate.map((row) => row.map((element) => element.over(determinant))) };
}

function sumOverDirections(quadratic: Polynomial): Polynomial {
  return quadratic.mapMonomials(isVector, (monomial) => {
    const [a, b] = factorsOf(monomial);
    return a ? Polynomial.symbol(dotName(a, b)) : Polynomial.one;
  });
}
