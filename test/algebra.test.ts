import fc from "fast-check";
import { expect, test } from "vitest";
import { differentiate, substitute } from "../generator/algebra/calculus.js";
import { expand, scopeOf } from "../generator/algebra/expand.js";
import { Polynomial } from "../generator/algebra/polynomial.js";
import { print } from "../generator/algebra/print.js";
import { SIMPLEX, vanishes } from "../generator/algebra/variables.js";
import { kernelCode } from "../generator/backends/typescript/statements.js";
import { property, several } from "./helpers.js";

const scope = scopeOf("a b x y z i e E pi p r lambda sigma m1sq");
const read = (text) => expand(text, scope);

test.each([
  // nerdamer gets the first five wrong.
  ["x*y/(x*y*z)", "z^(-1)"],
  ["a*-b^2", "-a*b^2"],
  ["x^-2*y", "x^(-2)*y"],
  ["(x + 1)^2 - (x^2 + 2*x + 1)", "0"],
  ["0.00000000000000000001*100000000000000000000", "1"],
  ["i^3 + 1/i", "-2*i"],
  ["m1^4", "m1sq^2"],
  ["(r - p)^2", "p.p - 2*p.r + r.r"],
  ["delta[mu,alpha]*r[alpha]*delta[nu,nu]", "4*r[mu]"],
  ["−λ²×σ", "-lambda^2*sigma"],
  ["log(4*x^2/y)", "2*log(2) + 2*log(x) - log(y)"],
])("%s is %s", (text, result) => expect(print(read(text))).toBe(result));

test.each([
  ["2 x", /a product needs \*/],
  ["x*(y + 1", /expected "\)"/],
  ["x/(x + 1)", /cannot divide/],
  ["x/0", /division by zero/],
  ["m1^3", /even power/],
  ["r*p", /a\.b/],
  ["x[mu]", /only a vector/],
  ["toString", /unknown symbol/],
  ["x^99999", /whole number/],
  ["((x^16)^16)^16", /power/],
  ["(((9^16)^16)^16)^16", /too large/],
  ["(".repeat(500), /nested/],
])("refuses %s", (text, message) => expect(() => read(text)).toThrow(message));

test("equality writes the named sums out", () => {
  expect(vanishes(read("(x*y + y*z + z*x)/sigma - x - y - z"), SIMPLEX)).toBe(true);
  expect(vanishes(read("x*y/sigma - 1"), SIMPLEX)).toBe(false);
});

const polynomials = fc
  .array(
    fc.tuple(
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: 1, max: 6 }),
      several(3, fc.integer({ min: -3, max: 3 })),
    ),
    { maxLength: 9, size: "max" },
  )
  .map((terms) =>
    Polynomial.sum(terms.map(([n, d, [x, e, E]]) => Polynomial.monomial({ x, e, E }).scale(n, d))),
  );

test("printing and reading are inverse", () =>
  property([polynomials], (value) => expect(read(print(value)).equals(value)).toBe(true), 100));

test("emitted code computes its polynomial", () =>
  property(
    [polynomials, polynomials],
    (a, b) => {
      const body = a.times(b);
      const { statements } = kernelCode({ body, operands: {} });
      const exact = body.substitute({ x: read("3/4"), e: read("-5/4"), E: read("9/8") }).constant.valueOf();
      expect(new Function("node", statements.join("\n"))({ x: 0.75, e: -1.25, E: 1.125 })).toBeCloseTo(
        exact,
        8,
      );
    },
    100,
  ));

test("nerdamer's calculus is safe with its reserved names", () => {
  expect(print(differentiate(read("e*E^3/x + pi*i*E"), "E"))).toBe("3*E^2*e*x^(-1) + i*pi");
  expect(print(substitute(read("e^2 - 1/3"), "e", read("x + i")))).toBe("-4/3 + 2*i*x + x^2");
});
