// The trapezoid rule's machinery, in WebAssembly and in plain JavaScript, against sums that are written out.
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { seeded } from "../bench/domain.js";
import { kernels } from "../dist/generated/index.js";
import { createIntegrals, sunset } from "../dist/index.js";
import { LINE, LINE_STRIDE, PLANE_LINE, ROW_LINE, SCRATCH, XI_WEIGHTS } from "../runtime/rows/layout.js";
import { assemble, target } from "../scripts/assemble.js";
import { PAPER_POINT } from "./helpers.js";

async function machinery(withWebAssembly) {
  vi.resetModules();
  if (!withWebAssembly) vi.stubGlobal("WebAssembly", undefined);
  const modules = await Promise.all([
    import("../runtime/rows/heap.js"),
    import("../runtime/rows/loops.js"),
    import("../runtime/quadrature/table.js"),
    import("../runtime/quadrature/tally.js"),
    import("../runtime/quadrature/trapezoid.js"),
    import("../runtime/quadrature/xi-weights.js"),
    import("../runtime/rows/plain.js").then((plain) => ({ plain })),
  ]);
  vi.unstubAllGlobals();
  return Object.assign({}, ...modules);
}

const indices = (length) => Array.from({ length }, (_, k) => k);
const total = (items, term) => items.reduce((sum, item) => sum + term(item), 0);

/** A hill with numbers on it. The odd ones change their sign along a row, if `mixed`. */
function hill(random, three, mixed) {
  const lengths = [three ? 9 : 1, random.pick([7, 8, 10, 13]), random.pick([12, 16, 24])];
  const [height, p2] = [random.between(-600, 600), random.between(-1, 1)];
  const lines = lengths.map((length) => {
    const [centre, steepness] = [random.between(0.2, 0.8) * (length - 1), random.between(0.1, 0.5)];
    return (k) => height / 3 - steepness * (k - centre) ** 2;
  });
  return {
    lengths,
    p2,
    lines,
    width: random.pick([2, 4, 6, 10]),
    flow: (i, j, k) => 0.02 * (i + 1) * j * Math.sqrt(k),
    envelope: (i, j, k) => -0.01 * (j - k) ** 2,
    number: (i, j, k, c) =>
      mixed && c % 2 ? Math.cos(i + j + k + c) : (c - 2.5) * (2 + Math.sin(i + j * k)),
  };
}

describe.each([
  ["WebAssembly", true],
  ["plain JavaScript", false],
])("in %s", async (_, withWebAssembly) => {
  const { heap, loops, plain, Tables, Tally, findPeak, sumGrid, XiWeights } =
    await machinery(withWebAssembly);

  test("those are the loops that run", () => expect(loops.weigh === plain.weigh).toBe(!withWebAssembly));

  function gridOf({ lengths, width, lines, flow, envelope, number }, tabulated) {
    const nodeOf = (plane, j, n) =>
      lengths[0] > 1 ? [plane, j, ((plane + j) % 2) + 2 * n] : [0, j, plane + 2 * n];
    let row;
    const grid = {
      lengths,
      width,
      describe: (plane, j, at, nodes) =>
        heap.set(
          [flow, envelope].flatMap((shape) => indices(nodes).map((n) => shape(...nodeOf(plane, j, n)))),
          at,
        ),
      tabulate: (plane, j, n, data) =>
        heap.set(
          indices(width).map((c) => number(...nodeOf(plane, j, n), c)),
          data + n * width,
        ),
      select(i, j, parity) {
        grid.describe(...(row = [lengths[0] > 1 ? i : parity, j]), SCRATCH, lengths[2] / 2);
        return loops.weigh(i, j, parity, SCRATCH, SCRATCH + lengths[2] / 2);
      },
      evaluate(first, last) {
        for (let n = first; n <= last; n++) grid.tabulate(...row, n, SCRATCH);
        return SCRATCH;
      },
    };
    heap.set(indices(lengths[0]).map(lines[0]), PLANE_LINE);
    heap.set(indices(lengths[1]).map(lines[1]), ROW_LINE);
    for (const k of indices(lengths[2])) heap[LINE + (k % 2) * LINE_STRIDE + (k >> 1)] = lines[2](k);
    return Object.assign(grid, { table: tabulated ? new Tables(grid).forGrid(1) : undefined });
  }

  test.each([true, false])("the value, size and rim of a sum, with a table: %s", (tabulated) => {
    const random = seeded(3);
    for (let trial = 0; trial < 24; trial++) {
      const shape = hill(random, trial % 2 === 0, trial % 3 === 0);
      const { lengths, lines, p2, flow, envelope, number, width } = shape;
      const nodes = indices(lengths[0])
        .flatMap((i) => indices(lengths[1]).flatMap((j) => indices(lengths[2]).map((k) => [i, j, k])))
        .filter(([i, j, k]) => lengths[0] === 1 || (i + j + k) % 2 === 0)
        .map((at) => {
          const exponent = total([0, 1, 2], (a) => lines[a](at[a])) - p2 * flow(...at);
          const onEdge = at.some((k, a) => lengths[a] > 1 && (k === 0 || k === lengths[a] - 1));
          return {
            at,
            onEdge,
            weight: (lengths[0] > 1 ? 2 : 1) * Math.exp(exponent),
            bound: exponent + envelope(...at),
          };
        });
      const peak = Math.max(...nodes.map(({ bound }) => bound));
      const grid = gridOf(shape, tabulated);
      const found = findPeak(grid, p2);
      expect(peak - found).toBeLessThan(tabulated ? 1e-3 : 3);
      const tally = new Tally(width);
      // The second sum has to add to the table.
      for (const floor of [peak - 4, peak - 9]) {
        sumGrid(grid, floor, tally);
        const kept = nodes.filter(({ bound }) => bound > floor);
        const rim = kept.filter(({ bound, onEdge }) => onEdge || bound < floor + 2);
        expect(tally.nodes).toBe(kept.length);
        for (const c of indices(width)) {
          const term = ({ at, weight }) => weight * number(...at, c);
          const size = (node) => Math.abs(term(node));
          const got = [tally.value(c), tally.absolute(c), tally.rim(c)];
          [total(kept, term), total(kept, size), total(rim, size)].forEach((right, k) =>
            expect(Math.abs(got[k] - right)).toBeLessThan(3e-13 * got[1]),
          );
        }
      }
    }
  });

  test("the integrals over ξ meet the accuracy that is asked for, in any order of u", () => {
    const integrands = [() => 1, (xi, eta) => 1 / eta, (xi, eta) => xi ** 3 / eta];
    const add = (w, xi, eta, factor) => integrands.forEach((f, k) => (w[k] += factor * f(xi, eta)));
    const weights = new XiWeights(add, 3);
    const random = seeded(4);
    for (let trial = 0; trial < 60; trial++) {
      const [m2, m3] = [2, [2, 0.3, 35][Math.floor(trial / 20)]];
      if (trial % 20 === 0) weights.start(m2, m3);
      const [u, depth] = [random.logBetween(1e-9, 30), random.between(4, 28)];
      weights.integrate(...(trial % 2 ? [u / 2, 4, u, depth] : [u, depth, 2 * u, 4]));
      const right = [0, 0, 0];
      for (let y = -35; y < 35; y += 1 / 128) {
        const [xi, eta] = [1 / (1 + Math.exp(-y)), 1 / (1 + Math.exp(y))];
        add(right, xi, eta, (xi * eta * Math.exp((-u * (m2 * eta - m3 * xi) ** 2) / (xi * eta))) / 128);
      }
      right.forEach((value, k) =>
        expect(Math.abs(heap[XI_WEIGHTS + 2 * k + (trial % 2)] / value - 1)).toBeLessThan(
          30 * Math.exp(-depth),
        ),
      );
    }
  });
});

test("the WebAssembly is compiled from its source", async () => {
  expect(readFileSync(target, "utf8")).toBe(await assemble());
});
