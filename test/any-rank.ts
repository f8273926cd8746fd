// What the tests of higher ranks share: specs with further numerators, and two checks that hold for any of them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { createIntegrals } from "../dist/runtime/index.js";
import { inMemory } from "../generator/backends/typescript/in-memory.js";
import { lower } from "../generator/lower/program.js";
import { Sources } from "../generator/sources.js";
import { readSpec } from "../generator/spec/read.js";
import { editedSpec, expectZeroSum } from "./helpers.js";

const INDICES = ["mu", "nu", "alpha", "beta"];

/** Every product of p, δ and t over these slots, each as a list of [head, ...slots]. */
function products([first, ...rest], heads) {
  if (first === undefined) return [[]];
  const paired = rest.flatMap((other) =>
    ["delta", "t"].flatMap((head) =>
      products(
        rest.filter((slot) => slot !== other),
        heads,
      ).map((more) => [[head, first, other], ...more]),
    ),
  );
  return [
    ...(heads.includes("p") ? products(rest, heads).map((more) => [["p", first], ...more]) : []),
    ...paired,
  ];
}

/**
 * The entry for momenta such as "rrs". A component is named by them and by the initials of its structure, so
 * Hrrrdp multiplies δ p. The cube's invariant is c.
 */
export function entryFor(letter, momenta) {
  const slots = [...momenta].map((_, slot) => slot);
  const isMixed = new Set(momenta).size > 1;
  const structures = slots.length === 4 ? { c: [`t[${INDICES}]`] } : {};
  for (const factors of products(slots, letter === "A" ? [] : ["p"])) {
    const name = factors
      .map(([head, ...own]) => head[0] + (isMixed ? own.map((slot) => momenta[slot]).join("") : ""))
      .sort()
      .join("");
    (structures[name] ??= []).push(
      factors.map(([head, ...own]) => `${head}[${own.map((slot) => INDICES[slot])}]`).join("*"),
    );
  }
  const terms = Object.entries(structures).map(
    ([name, sum]) => `(${sum.join(" + ")})*${letter}${momenta}${name}`,
  );
  return `${slots.map((slot) => `${momenta[slot]}[${INDICES[slot]}]`).join("*")}: ${terms.join(" + ")}`;
}

/** A copy of the spec with these entries under `ours`, by section. The first entry is on line 4 of more.yaml. */
export function specWith(sections, ...edits) {
  const folder = editedSpec(...edits);
  const lines = Object.entries(sections).flatMap(([name, entries]) => [
    `${name}:`,
    "  ours:",
    ...entries.map((entry) => `    ${entry}`),
  ]);
  writeFileSync(join(folder, "more.yaml"), ["format: 1", ...lines, ""].join("\n"));
  return folder;
}

/** The built runtime is several times faster than its sources are under vitest. */
export const integralsWith = (sections) =>
  createIntegrals(inMemory(lower(new Sources(readSpec(specWith(sections))))));

export const REST = { masses: [1, 1.2, 1.5], p2: -0.8, L: 3, mu: 1 };
export const BOX = { masses: [1, 1.2, 1.5], p2: -0.8, L: [2, 2.2, 2.5], frame: [0, 1, 0], mu: 1 };
/** Two sets of twists with the same sum, and so the same p. */
export const TWISTS = [
  [
    [0.7, -1.1, 0.4],
    [2, 0.5, -0.9],
    [-0.3, 0.2, 1.3],
  ],
  [
    [-1.5, 0.4, 1.9],
    [1.4, -1.3, 0.6],
    [2.5, 0.5, -1.7],
  ],
];
export const MOVING = { ...BOX, twists: TWISTS[0] };

/**
 * r² + m₁² cancels a power of line 1. `rest` is the other factors of the numerator, such as "r1s2". Their integral
 * with the lower power comes from the kernels that ship.
 */
export function expectTrace(integral, shipped, point, rest, options = {}) {
  const named = (factors) =>
    factors
      .match(/[rs]\d/g)
      .sort()
      .join("");
  const traced = [0, 1, 2, 3].map((j) => named(`r${j}r${j}${rest}`));
  const whole = integral(point, { ...options, components: [...traced, rest] });
  const lowered = shipped(
    { ...point, poles: point.poles.with(0, point.poles[0] - 1) },
    { ...options, components: [rest] },
  );
  expectZeroSum(
    [...traced.map((name) => [1, whole, name]), [point.masses[0] ** 2, whole, rest], [-1, lowered, rest]],
    1e-4,
  );
}

/**
 * Cartesian components of the sunset with triple poles, as a plain sum over the momenta that the box allows. In time,
 * a triple pole is (3 + 3E|t| + E²t²) exp(−E|t|)/(16E⁵), its energy is i ∂/∂t, and t is integrated exactly.
 */
function directSum(twists, names, cutoff) {
  const { masses, p2, L, frame } = BOX;
  const p = L.map((side, j) => twists.reduce((sum, twist) => sum + twist[j], 2 * Math.PI * frame[j]) / side);
  const energy = Math.sqrt(Math.hypot(...p) ** 2 - p2);
  const range = Array.from({ length: 2 * cutoff + 1 }, (_, k) => k - cutoff);
  const inTime = (E) => [3 / (16 * E ** 5), 3 / (16 * E ** 4), 1 / (16 * E ** 3)];
  const allowed = (a, letter) =>
    range
      .flatMap((x) => range.flatMap((y) => range.map((z) => [x, y, z])))
      .map((ns) => {
        const k = ns.map((n, j) => (2 * Math.PI * n + twists[a][j]) / L[j]);
        const E = Math.hypot(masses[a], ...k);
        const factor = (f, index) =>
          index === "0" ? [f[1] - E * f[0], 2 * f[2] - E * f[1], -E * f[2]] : f.map((c) => c * k[index - 1]);
        const own = (name) => [...name.matchAll(new RegExp(`${letter}(\\d)`, "g"))].map((match) => match[1]);
        return { k, E, byName: names.map((name) => own(name).reduce(factor, inTime(E))) };
      });
  const times = names.map((name) => name.split("0").length - 1);
  const sums = names.map(() => 0);
  const second = allowed(1, "s");
  // The integrals of t^n times line 3 and the exponentials, for t > 0 and for t < 0.
  const [later, earlier] = [new Float64Array(5), new Float64Array(5)];
  const integrate = (out, c, x) => {
    for (let n = 0, term = x / (16 * c * c * c * c * c); n < 5; term *= ++n * x)
      out[n] = term * (3 + (n + 1) * c * x * (3 + (n + 2) * c * x));
  };
  for (const r of allowed(0, "r")) {
    for (const s of second) {
      const c = Math.sqrt(
        masses[2] ** 2 +
          (p[0] - r.k[0] - s.k[0]) ** 2 +
          (p[1] - r.k[1] - s.k[1]) ** 2 +
          (p[2] - r.k[2] - s.k[2]) ** 2,
      );
      integrate(later, c, 1 / (r.E + s.E + c + energy));
      integrate(earlier, c, 1 / (r.E + s.E + c - energy));
      for (let k = 0; k < names.length; k++) {
        const f = r.byName[k],
          g = s.byName[k],
          parity = times[k] & 1 ? -1 : 1;
        for (let a = 0; a < 3; a++)
          for (let b = 0; b < 3; b++) sums[k] += f[a] * g[b] * (later[a + b] + parity * earlier[a + b]);
      }
    }
  }
  return sums.map(
    (sum, k) => (sum * (-1) ** (times[k] >> 1)) / energy ** (times[k] & 1) / (L[0] * L[1] * L[2]) ** 2,
  );
}

/**
 * The difference between the two twists has no infinite-volume part. Two triple poles damp a large loop momentum, so for
 * a numerator of rank k the sum's tail falls like cutoff^(k − 8). Two cutoffs give that tail.
 */
export function expectDirectSum(sunset, names, cutoff, accuracy) {
  const direct = TWISTS.map((twists) => {
    const [shorter, longer] = [cutoff - 1, cutoff].map((limit) => directSum(twists, names, limit));
    return names.map((name, k) => {
      const fall = ((cutoff - 0.5) / (cutoff + 0.5)) ** (8 - name.length / 2);
      return (longer[k] - fall * shorter[k]) / (1 - fall);
    });
  });
  const computed = TWISTS.map(
    (twists) => sunset({ ...BOX, twists, poles: [3, 3, 3] }, { components: names, tolerance: 1e-6 }).values,
  );
  names.forEach((name, k) => {
    const ratio = (direct[0][k] - direct[1][k]) / (computed[0][name] - computed[1][name]);
    expect(Math.abs(ratio - 1), name).toBeLessThan(accuracy);
  });
}
