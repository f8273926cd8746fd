import cephes from "cephes";
import { expect, test } from "vitest";
import { calK, calKTilde, ORDER_SLOTS, ORDER_ZERO } from "../runtime/lattice/bessel-k.js";
import { Plane } from "../runtime/lattice/plane.js";
import { Shells } from "../runtime/lattice/shells.js";
import { thetaMoments } from "../runtime/lattice/theta.js";
import { sumTwoWindings } from "../runtime/lattice/two-windings.js";
import { STANDARD } from "../runtime/moments.js";
import { Node } from "../runtime/node.js";
import { between, property, several } from "./helpers.js";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
const expectNear = (value, right, size = Math.abs(right)) =>
  expect(Math.abs(value - right)).toBeLessThanOrEqual(2e-13 * size);

test("K₀ and K₁ agree with cephes", async () => {
  await cephes.compiled;
  const K = new Float64Array(ORDER_SLOTS);
  property(
    [between(-14, 6.4)],
    (log) => {
      const z = Math.exp(log);
      calK(z / 2, z / 2, 0, 1, K);
      expectNear((K[ORDER_ZERO] / 2) * Math.exp(z), cephes.k0e(z));
      expectNear((K[ORDER_ZERO + 1] / 2) * Math.exp(z), cephes.k1e(z));
    },
    300,
  );
});

test("𝒦 and 𝒦-tilde of positive and negative order are the integrals (A.2) and (A.3)", () =>
  property([between(0.05, 9), between(0.05, 9)], (Y, Z) => {
    const [K, tilde] = [new Float64Array(ORDER_SLOTS), new Float64Array(ORDER_SLOTS)];
    calK(Y, Z, -6, 6, K);
    calKTilde(Y, Z, -6, 6, K, tilde);
    for (const nu of range(-6, 6)) {
      const integral = (f) =>
        range(-150, 150).reduce(
          (sum, k) =>
            sum + (f(k / 10) * Math.exp((nu * k) / 10 - Z * Math.exp(k / 10) - Y * Math.exp(-k / 10))) / 10,
          0,
        );
      expectNear(
        K[ORDER_ZERO + nu],
        integral(() => 1),
      );
      expectNear(
        tilde[ORDER_ZERO + nu],
        integral((log) => log),
        integral(Math.abs),
      );
    }
  }));

test("θ₃(e^−π) = π^¼/Γ(¾), and θ − 1 keeps its digits", () => {
  const out = new Float64Array(5);
  thetaMoments(Math.PI, 0, out);
  expectNear(1 + out[0], Math.PI ** 0.25 / 1.2254167024651776);
  thetaMoments(300, 0, out);
  expectNear(out[0], 2 * Math.exp(-300));
});

test("theta moments are the plain sums, on both sides of the modular transformation", () =>
  property(
    [between(-4, 3), between(-7, 7)],
    (log, phi) => {
      const out = new Float64Array(9);
      thetaMoments(Math.exp(log), phi, out);
      for (const k of range(0, 8)) {
        const sum = (f) =>
          range(1, 80).reduce(
            (total, n) =>
              total + 2 * n ** k * Math.exp(-Math.exp(log) * n * n) * f(phi * n + (k * Math.PI) / 2),
            0,
          );
        expectNear(
          out[k],
          sum(Math.cos),
          sum(() => 1),
        );
      }
    },
    60,
  ));

test.each([2, 4])(
  "the plane of two windings is the plain double sum, class by class, to degree %i",
  (degree) =>
    property(
      [several(3, between(-2.5, 2.5)), several(2, between(-7, 7))],
      (logs, [phiR, phiS]) => {
        const [alpha, beta, gamma] = logs.map(Math.exp);
        const powers = range(0, degree).flatMap((d) => range(0, d).map((b) => [d - b, b]));
        const [right, size] = [0, 1].map(() => powers.map(() => new Float64Array(5)));
        const plane = new Plane(degree);
        plane.sum(alpha, beta, gamma, phiR, phiS);
        const { sums } = plane;
        for (const r of range(-25, 25)) {
          for (const s of range(-25, 25)) {
            const weight = Math.exp(-alpha * r * r - beta * s * s - gamma * (r - s) ** 2);
            const [cos, sin] = [Math.cos(phiR * r + phiS * s), Math.sin(phiR * r + phiS * s)];
            const kind = r === 0 && s === 0 ? 0 : s === 0 ? 1 : r === 0 ? 2 : r === s ? 3 : 4;
            powers.forEach(([a, b], k) => {
              right[k][kind] += weight * [cos, -sin, -cos, sin][(a + b) % 4] * r ** a * s ** b;
              size[k][kind] += weight * (1 + r * r + s * s) ** Math.max(1, (a + b) / 2);
            });
          }
        }
        for (const k of powers.keys())
          for (const kind of range(0, 4)) expectNear(sums[k][kind], right[k][kind], size[k][kind]);
      },
      60,
    ),
);

test("the sums over two windings are the plain sums over six integers", () => {
  const [forms, sides, phiR, phiS] = [
    [2.3, 3.1, 1.9],
    [1.2, 1, 1.1],
    [0.4, -2, 1.3],
    [2.9, 0.7, -0.2],
  ];
  const right = new Float64Array(STANDARD[2]["ls ls"] + 9);
  const vectors = range(-3, 3).flatMap((x) =>
    range(-3, 3).flatMap((y) => range(-3, 3).map((z) => [x, y, z])),
  );
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  for (const nr of vectors) {
    for (const ns of vectors) {
      const [lr, ls] = [nr, ns].map((n) => n.map((k, j) => k * sides[j]));
      const ln = lr.map((l, j) => l - ls[j]);
      const squares = [lr, ls, ln].map((l) => dot(l, l));
      if (squares.includes(0) || dot(forms, squares) > 50) continue;
      const [weight, phase] = [Math.exp(-dot(forms, squares)), dot(nr, phiR) + dot(ns, phiS)];
      const [even, odd] = [weight * Math.cos(phase), -weight * Math.sin(phase)];
      const add = (name, values, factor) =>
        values.forEach((value, k) => (right[STANDARD[2][name] + k] += factor * value));
      const outer = (a, b) => a.flatMap((x) => b.map((y) => x * y));
      add("", [1], even);
      add("lr2", [squares[0]], even);
      add("ls2", [squares[1]], even);
      add("lrls", [dot(lr, ls)], even);
      add("lr", lr, odd);
      add("ls", ls, odd);
      add("lr lr", outer(lr, lr), even);
      add("lr ls", outer(lr, ls), even);
      add("ls ls", outer(ls, ls), even);
    }
  }
  const node = Object.assign(new Node(), { formR: forms[0], formS: forms[1], formN: forms[2] });
  const exponent = { angleR: (_, j) => phiR[j] / sides[j], angleS: (_, j) => phiS[j] / sides[j] };
  sumTwoWindings(node, { windings: 2, atRest: false, sides, exponent });
  right.forEach((value, k) => expectNear(node.sum[k], value, Math.max(...right.map(Math.abs))));
});

test("shell multiplicities", () => {
  const shells = new Shells();
  expect([...shells.counts(9).slice(1, 10)]).toEqual([6, 12, 8, 6, 24, 24, 0, 12, 30]);
  expect([...shells.pairCounts(1, 1)]).toEqual([1, 6, 0, 24, -1, 6]);
  for (const [kr, ks] of [
    [3, 9],
    [14, 50],
    [27, 2],
  ]) {
    expect(shells.pairCounts(kr, ks).reduce((sum, count, at) => sum + (at % 2) * count, 0)).toBe(
      shells.counts(50)[kr] * shells.counts(50)[ks],
    );
  }
});
