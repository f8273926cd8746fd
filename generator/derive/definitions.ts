// The integrals as (3.21) and (4.1) define them, after Poisson summation and with (A.1) for each propagator.
import { Polynomial } from "../algebra/polynomial.js";
import { COMPOSITES } from "../algebra/variables.js";
import { type Gaussian, integrateGaussian } from "./gaussian.js";

const { symbol } = Polynomial;
const [r, s, p] = [symbol("r"), symbol("s"), symbol("p")];

/** The momenta that the sunset's three propagators carry. */
export const LINES = [r, s, p.minus(r).minus(s)];

/** −λ(k² + m²) */
export const propagator = (parameter: Polynomial, momentum: Polynomial, massSq: Polynomial) =>
  parameter.times(momentum.power(2).plus(massSq)).scale(-1);

/** i l·k */
export const winding = (loop: string) => Polynomial.monomial({ i: 1, [`l${loop}`]: 1, [loop]: 1 });

/** A twisted line has k = 2πn/L + twist, and Poisson summation is over n: the phase is i l·(k − twist). */
export const twistedWinding = (loop: string, twist: Polynomial) =>
  winding(loop).substitute({ [loop]: symbol(loop).minus(twist) });

/** Two lines r and p − r with the parameters lambda1 and u; the second has the given squared mass. */
export function twoLines(massSq: Polynomial): Gaussian {
  const E = [propagator(symbol("lambda1"), r, symbol("m1sq")), propagator(symbol("u"), p.minus(r), massSq)];
  return tidied(integrateGaussian(Polynomial.sum([...E, winding("r")]), ["r"]), "T");
}

export function threeLines(): Gaussian {
  const E = LINES.map((k, a) => propagator(symbol(`lambda${a + 1}`), k, symbol(`m${a + 1}sq`)));
  return tidied(
    integrateGaussian(Polynomial.sum([...E, winding("r"), winding("s")]), ["r", "s"]),
    "lambdaTilde",
  );
}

/** Puts each coefficient over one denominator, so that u/T − 1 becomes −λ₁/T and loses no digits. */
function tidied(gaussian: Gaussian, name: string): Gaussian {
  const definition = COMPOSITES[name];
  const own = [name, ...definition.symbols];
  const tidy = (value: Polynomial) =>
    Polynomial.sum(
      value
        .collect((other) => !own.includes(other))
        .map(([monomial, coefficient]) => {
          const denominator = symbol(
            name,
            -Math.min(0, ...coefficient.terms.map((term) => term.powers[name] ?? 0)),
          );
          const numerator = coefficient.times(denominator).substitute({ [name]: definition });
          return numerator.over(denominator).times(Polynomial.monomial(monomial));
        }),
    );
  return { ...gaussian, exponent: tidy(gaussian.exponent), average: (X) => tidy(gaussian.average(X)) };
}
