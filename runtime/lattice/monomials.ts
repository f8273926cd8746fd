// From sums of Cartesian monomials l₁^a l₂^b l₃^c to the contracted moments that kernels read.
import { MOMENT_COUNT, ONE_WINDING } from "../moments.js";

/** A monomial's index is a + 5b + 25c. */
const STRIDES = [1, 5, 25];
const DIRECTIONS = [0, 1, 2];
export const MONOMIAL_SLOTS = 125;

/** The monomials up to degree 4. */
export const MONOMIALS = Array.from({ length: MONOMIAL_SLOTS }, (_, index) => {
  const [a, b, c] = STRIDES.map((stride) => Math.floor(index / stride) % 5);
  return { index, a, b, c, degree: a + b + c };
}).filter(({ degree }) => degree <= 4);

// Each term adds one monomial, times up to two components of p, to one moment.
const TERMS = Object.entries(ONE_WINDING).flatMap(([name, offset]) => {
  let terms = [{ to: 0, from: 0, momenta: [] as number[] }];
  for (const factor of name.split(" ").filter(Boolean)) {
    terms = terms.flatMap(({ to, from, momenta }) =>
      DIRECTIONS.map((j) => ({
        to: factor === "l" ? 3 * to + j : to,
        from: from + STRIDES[j] * (factor === "l2" ? 2 : 1),
        momenta: factor === "lp" ? [...momenta, j] : momenta,
      })),
    );
  }
  return terms.map(({ to, from, momenta }) => ({
    to: offset + to,
    from,
    j: momenta[0] ?? 3,
    k: momenta[1] ?? 3,
  }));
});

const PACKED = Uint8Array.from(TERMS.flatMap(({ to, from, j, k }) => [to, from, j, k]));

const factors = new Float64Array([0, 0, 0, 1]);

export function contractMonomials(monomials: Float64Array, p: Float64Array, out: Float64Array): void {
  for (let j = 0; j < 3; j++) factors[j] = p[j];
  out.fill(0, 0, MOMENT_COUNT);
  const [terms, momentum] = [PACKED, factors];
  for (let at = 0; at < terms.length; at += 4)
    out[terms[at]] += monomials[terms[at + 1]] * momentum[terms[at + 2]] * momentum[terms[at + 3]];
}
