// The sunset as a plain sum over the momenta that the box allows. It shares nothing with the kernels.
import { expect, test } from "vitest";
import { sunset } from "../dist/index.js";

const CUTOFF = 5;
const point = { masses: [1, 1.2, 1.5], p2: -0.8, L: [2, 2.2, 2.5], frame: [0, 1, 0], poles: [2, 2, 2] };

/** ⟨⟨1⟩⟩, ⟨⟨r₁⟩⟩ and ⟨⟨s₃⟩⟩. In time, a double pole is (1 + E|t|) exp(−E|t|)/(4E³), and t is integrated exactly. */
function directSum(twists) {
  const { masses, p2, L, frame } = point;
  const p = L.map((side, j) => twists.reduce((sum, twist) => sum + twist[j], 2 * Math.PI * frame[j]) / side);
  const energy = Math.sqrt(Math.hypot(...p) ** 2 - p2);
  const range = Array.from({ length: 2 * CUTOFF + 1 }, (_, k) => k - CUTOFF);
  const allowed = (a) =>
    range
      .flatMap((x) =>
        range.flatMap((y) =>
          range.map((z) => [x, y, z].map((n, j) => (2 * Math.PI * n + twists[a][j]) / L[j])),
        ),
      )
      .map((k) => ({ k, E: Math.hypot(masses[a], ...k) }));
  const sums = { H: 0, r1: 0, s3: 0 };
  const second = allowed(1);
  for (const { k: r, E: a } of allowed(0)) {
    for (const { k: s, E: b } of second) {
      const c = Math.sqrt(
        masses[2] ** 2 + (p[0] - r[0] - s[0]) ** 2 + (p[1] - r[1] - s[1]) ** 2 + (p[2] - r[2] - s[2]) ** 2,
      );
      const halfLine = (x) =>
        x * (1 + x * (a + b + c + x * (2 * (a * b + b * c + c * a) + x * 6 * a * b * c)));
      const term =
        (halfLine(1 / (a + b + c - energy)) + halfLine(1 / (a + b + c + energy))) /
        (64 * (a * b * c) ** 3 * (L[0] * L[1] * L[2]) ** 2);
      sums.H += term;
      sums.r1 += term * r[0];
      sums.s3 += term * s[2];
    }
  }
  return sums;
}

test("the difference between two twists at equal p, which has no infinite-volume part", () => {
  const first = [
    [0.7, -1.1, 0.4],
    [2, 0.5, -0.9],
    [-0.3, 0.2, 1.3],
  ];
  const second = [
    [-1.5, 0.4, 1.9],
    [1.4, -1.3, 0.6],
    [2.5, 0.5, -1.7],
  ];
  const [direct, computed] = [directSum, (twists) => sunset({ ...point, twists }).values].map((f) => [
    f(first),
    f(second),
  ]);
  for (const name of ["H", "r1", "s3"]) {
    const ratio = (direct[0][name] - direct[1][name]) / (computed[0][name] - computed[1][name]);
    // The momenta beyond the cutoff Λ ≈ 13 leave out a share of about (m/Λ)⁴ ≈ 2e-4.
    expect(Math.abs(ratio - 1), name).toBeLessThan(1e-3);
  }
});
