// Each term of the error, on integrals whose values are known, in WebAssembly and in plain JavaScript.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { seeded } from "../bench/domain.js";
import { kernels } from "../generated/index.js";
import { Node } from "../runtime/node.js";
import { Axis, stepAt } from "../runtime/quadrature/axis.js";
import { hasConverged, integrate } from "../runtime/quadrature/refine.js";
import { Simplex } from "../runtime/quadrature/simplex.js";
import { dampingOf, tailFactor } from "../runtime/quadrature/step-error.js";
import { Integrand } from "../runtime/plan/integrand.js";
import { ColumnKernels, gatherErrors } from "../runtime/rules/columns.js";
import { XiIntegrals } from "../runtime/rules/xi.js";
import { Workspace } from "../runtime/simd/workspace.js";
import { assemble, target } from "../scripts/assemble.js";

const range = (from, to) => Array.from({ length: to - from }, (_, k) => from + k);
const gaussian = (t, width) => Math.exp(-((t / width) ** 2) / 2) / (width * Math.sqrt(2 * Math.PI));
const sech = (t, strip) => 1 / (2 * strip * Math.cosh((Math.PI * t) / (2 * strip)));

describe.each([
  ["WebAssembly", true],
  ["plain JavaScript", false],
])("in %s", (_, withWebAssembly) => {
  const workspace = new Workspace({ tableLimit: 2e7, cacheLimit: 1e6, withWebAssembly });

  test("those are the loops that run", () => expect(workspace.isVectorised).toBe(withWebAssembly));

  /** A row whose numbers are these functions of the node's index, with the weight 1. */
  function row(functions, from, to, damping = 0) {
    const table = workspace.table(String(workspace.newId()), 1, functions.length);
    const span = { row: 0, from, to };
    const sums = table.sum(span, (_, k, out) => out.numbers.set(functions.map((f) => f(k))), 0, 0, 0);
    table.measure(damping);
    return sums;
  }

  /** The outer trapezoid rule on a line. */
  function line(f, from, to, damping = 0) {
    const tally = workspace.tally(1, 1);
    for (const i of range(from, to)) {
      tally.sums.sizes[0] = Math.abs((tally.sums.values[0] = f(i)));
      tally.add(i - from, 0);
    }
    const { values, step } = tally.totals(damping);
    return { miss: Math.abs(values[0] - 1), error: step[0] };
  }

  test("a row's sums, as the row grows at either end", () => {
    const random = seeded(3);
    for (const width of [1, 2, 5, 8, 9, 21]) {
      const number = (k, c) => Math.cos(k + c * c);
      const fill = (_, k, out) => {
        [out.f, out.g] = [k * k, Math.sin(k)];
        out.numbers.set(range(0, width).map((c) => number(k, c)));
      };
      const table = workspace.table(String(workspace.newId()), 2, width);
      for (const [from, to] of [
        [0, 2],
        [-3, 5],
        [-1, 9],
        [-8, 12],
      ]) {
        const [offset, a, b] = [random.between(-600, 600), random.between(0, 0.3), random.between(-2, 2)];
        const span = { row: 1, from, to };
        const sums = table.sum(span, fill, offset, a, b);
        table.measure(0);
        for (const c of range(0, width)) {
          const terms = range(from, to).map(
            (k) => Math.exp(offset - a * k * k - b * Math.sin(k)) * number(k, c),
          );
          const size = terms.reduce((sum, term) => sum + Math.abs(term), 0);
          expect(sums.sizes[c] / size).toBeCloseTo(1, 12);
          expect(sums.values[c] / size).toBeCloseTo(terms.reduce((x, y) => x + y) / size, 12);
          expect(sums.ends[c] / size).toBeCloseTo((Math.abs(terms[0]) + Math.abs(terms.at(-1))) / size, 12);
        }
      }
    }
  });

  // At a shift of half a step, the alternating sum of a symmetric peak is zero.
  const shifts = range(0, 20).map((k) => k / 20);

  test("the step error covers that of a peak at any position, and is not far larger", () => {
    for (const shift of shifts) {
      for (const strip of [2, 3, 4]) {
        const { values, stepErrors } = row([(k) => sech(k - shift, strip)], -100, 100);
        const worst = 4 * Math.exp(-2 * Math.PI * strip);
        expect(stepErrors[0]).toBeGreaterThan(Math.abs(values[0] - 1));
        expect(stepErrors[0]).toBeLessThan(10 * worst);
        const { miss, error } = line((k) => sech(k - shift, strip), -100, 100);
        expect(error).toBeGreaterThan(miss);
        expect(error).toBeLessThan(100 * worst);
      }
    }
  });

  test("a peak that falls between the nodes is not taken for a small error", () => {
    for (const shift of shifts) {
      const { miss, error } = line((k) => gaussian(k - shift, 0.35), -10, 10);
      expect(error).toBeGreaterThan(miss);
    }
  });

  test("two peaks whose ripples cancel, slope and all", () => {
    // The middle peak's ripple is opposite to that of the outer two, but their errors add.
    const peaks = (k) => (sech(k - 21, 2) + 2 * sech(k, 2) + sech(k + 21, 2)) / 4;
    const { miss, error } = line(peaks, -100, 100);
    expect(miss).toBeGreaterThan(1e-5);
    expect(error).toBeGreaterThan(miss);
  });

  test.each([
    [{ strip: 1.2, sharpness: 0 }, (k) => sech(k, 1.2)],
    [{ strip: Infinity, sharpness: 1 / 0.7 ** 2 }, (k) => gaussian(k, 0.7)],
  ])("a faint, narrow feature shows only through its damping: %j", (feature, narrow) => {
    const f = (k) => (1 - 1e-5) * gaussian(k, 5) + 1e-5 * narrow(k);
    const [blind, told] = [0, dampingOf(feature, 1)].map((damping) => line(f, -60, 60, damping));
    expect(blind.error).toBeLessThan(blind.miss);
    expect(told.error).toBeGreaterThan(told.miss);
    expect(told.error).toBeLessThan(20 * told.miss);
  });

  test("the ends of a row cover its tails", () => {
    for (const step of [0.1, 0.5]) {
      const { values, ends } = row([(k) => step * sech(k * step, Math.PI / 2)], -8 / step, 12 / step);
      const cover = (tailFactor(step) * ends[0]) / (1 - values[0]);
      expect(cover).toBeGreaterThan(1);
      expect(cover).toBeLessThan(3);
    }
  });

  test("on the simplex, step and edges cover the error of ∫ dx dy xy/(1 − x) = 1/12", () => {
    for (const [step, reach] of [
      [0.9, 30],
      [0.6, 30],
      [0.3, 4],
      [0.3, 9],
    ]) {
      const simplex = new Simplex(
        [1, 1.6].map((aspect) => new Axis(aspect * step, { low: -2, high: 2, width: 2 }, -60, 60)),
        reach,
      );
      const [tally, node] = [workspace.tally(1, 2), new Node()];
      simplex.forEach((i, j) => {
        const weight = simplex.moveTo(i, j, node);
        tally.sums.values[0] = tally.sums.sizes[0] = (weight * node.x * node.y) / (node.y + node.z);
        tally.add(i, j);
        tally.omit(simplex.beyondEdge(i, j));
      });
      const totals = tally.totals(0);
      const [ruling, other] = reach > 20 ? [totals.step, totals.range] : [totals.range, totals.step];
      expect(ruling[0]).toBeGreaterThan(Math.abs(totals.values[0] - 1 / 12));
      expect(other[0]).toBeLessThan(ruling[0]);
    }
  });

  test("the integrals over ξ know their error, at the masses they were laid out for and near them", () => {
    const family = kernels.theta.rH;
    const poleCase = family.cases["1,1,1"];
    const random = seeded(4);
    const reached = [];
    for (let trial = 0; trial < 40; trial++) {
      const node = Object.assign(new Node(), { m2sq: 4, m3sq: random.pick([2, 0.3, 35]) ** 2 });
      const [u, digits] = [random.logBetween(1e-9, 1), random.between(6, 26)];
      const xi = new XiIntegrals({ node, poleCase, exponent: family, description: { id: 0 } }, [
        { u, digits },
      ]);
      node.m2sq *= random.between(0.8, 1.25);
      const [m2, m3] = [node.m2sq, node.m3sq].map(Math.sqrt);
      const error = xi.integrate(xi.tables(workspace), 0, (m2 + m3) ** 2, true);
      const right = new Float64Array(poleCase.weightCount);
      for (let v = -35; v < 35; v += 1 / 128) {
        const [x, y] = [1 / (1 + Math.exp(-v)), 1 / (1 + Math.exp(v))];
        poleCase.addWeights(right, x, y, (x * y * Math.exp((-u * (m2 * y - m3 * x) ** 2) / (x * y))) / 128);
      }
      right.forEach((value, k) =>
        expect(Math.abs(xi.weighted[0][k] / value - 1)).toBeLessThan(error + 1e-12),
      );
      reached.push(-Math.log(error) / digits);
    }
    // The step is a guess, and where it falls short the error says so. A typical one gives what was asked for.
    expect(reached.toSorted((a, b) => a - b)[reached.length / 2]).toBeGreaterThan(0.9);
  });

  test("errors do not cancel in a kernel as its terms do, on a single row either", () => {
    const kernel = Object.assign(({ v }) => v[0] - v[1], { columns: [0, 1] });
    const wanted = [{ name: "X", kernel: "X", derivative: "value" }];
    const family = { cases: { 1: { rest: { value: { X: kernel } }, columns() {} } } };
    const integrand = new Integrand({
      family,
      shape: "tadpole",
      frame: "rest",
      poles: [1],
      order: [0],
      wanted,
      all: wanted,
    });
    integrand.components.setMomentum([]);
    const columns = new ColumnKernels(integrand, integrand.columns.read, [[]], []);
    const same = (k) => sech(k, 2);
    const sums = row([same, same], -100, 100);
    const ofOne = sums.stepErrors[0];
    gatherErrors(2, { ...sums, pooledEnds: [0, 0] }, 1, 0, 0);
    columns.toValues(sums, 0, []);
    columns.toErrors(sums, 0);
    expect(sums.values[0]).toBe(0);
    expect(sums.stepErrors[0]).toBeGreaterThan(1.9 * ofOne);
  });
});

describe("refining", () => {
  /** An integral of the value 1, whose errors are these functions of the resolution. */
  function rule({ step = () => 0, inner = () => 0, range = () => 0, work = () => 1 }) {
    const summed = [];
    const layOut = (resolution) => ({
      work: work(resolution),
      sum() {
        summed.push(resolution);
        const errors = { step: [step(resolution)], inner: [inner(resolution)], range: [range(resolution)] };
        return {
          values: [1],
          sizes: [1],
          terms: [1],
          rounding: [1e-15],
          ...errors,
        };
      },
    });
    return { summed, smallness: 0, guess: () => ({ outer: 0, inner: 0, depth: 5 }), layOut };
  }
  const byStep = ({ outer }) => Math.exp(-3 / stepAt(outer));

  test("makes up for a bad guess, and turns only the knob that is at fault", () => {
    const rules = [rule({ step: byStep }), rule({ range: ({ depth }) => Math.exp(-depth) }), rule({})];
    const { values, errors } = integrate(rules, undefined, 1, 1e-9);
    expect(values).toEqual([3]);
    expect(errors[0]).toBeLessThanOrEqual(3e-9);
    expect(rules[0].summed.at(-1)).toMatchObject({ inner: 0, depth: 5 });
    expect(rules[1].summed.at(-1)).toMatchObject({ inner: 0, outer: 0 });
    expect(rules[2].summed).toHaveLength(1);
  });

  test.each([
    ["the work runs out", { step: byStep, work: ({ outer }) => 1e9 / stepAt(outer) }],
    ["the integral diverges", { range: () => 0.1 }],
    ["only rounding is left", { inner: () => 1e-11 }],
  ])("says so when %s", (_, errors) => {
    const only = rule(errors);
    const total = integrate([only], undefined, 1, 1e-12);
    expect(hasConverged(total, 1e-12)).toBe(false);
    expect(total.errors[0]).toBeGreaterThan(1e-12);
    expect(only.summed.length).toBeLessThan(15);
  });

  test("refuses before it sums anything, if one integral is beyond the work limit", () => {
    const cheap = rule({});
    expect(() => integrate([cheap, rule({ work: () => 1e12 })], undefined, 1, 1e-3)).toThrow(/work limit/);
    expect(cheap.summed).toEqual([]);
  });
});

test("the WebAssembly is compiled from its source", async () => {
  expect(readFileSync(target, "utf8")).toBe(await assemble());
});
