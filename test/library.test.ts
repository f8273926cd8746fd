// What the library promises about its input, its errors and where it runs.
import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { checkRequest } from "../bench/check.js";
import { drawRequest, seeded } from "../bench/domain.js";
import { kernels } from "../dist/generated/index.js";
import * as library from "../dist/index.js";
import { integralsIn } from "../runtime/api/integrals.js";
import { TABLES } from "../runtime/simd/layout.js";
import { Workspace } from "../runtime/simd/workspace.js";
import { MAIN, PAPER_POINT } from "./helpers.js";

const { bubble, createIntegrals, InputError, sunset, tadpole } = library;
const zero = [0, 0, 0];

test.each([
  [{ masses: [0.1, 0.2] }, {}, /masses is \[0.1, 0.2\], but must be 3 positive/],
  [{ masses: [0.1, -0.2, 0.3] }, {}, /masses is .* positive/],
  [{ masses: [0.1, "0.2", 0.3] }, {}, /masses is \[0.1, "0.2", 0.3\]/],
  [{ masses: Array(3) }, {}, /masses is/],
  [{ masses: [0.1, 0.2, 5000] }, {}, /within a factor 10000/],
  [{ p2: NaN }, {}, /p2 is NaN/],
  [{ p2: undefined }, {}, /p2 is missing/],
  [{ masses: [0.25, 0.25, 0.5], p2: -1 }, {}, /above the threshold −\(Σm\)² = -1$/],
  [{ masses: [0.25, 0.25, 0.5], p2: 1.5 }, { convention: "minkowski" }, /below the threshold \(Σm\)² = 1$/],
  [{ p2: 1e30 }, {}, /limit 1e8/],
  [{ L: 0 }, {}, /L is 0/],
  [{ L: Infinity }, {}, /L is Infinity/],
  [{ L: null }, {}, /L is null/],
  [{ L: 0.01 }, {}, /below the limit 0.02/],
  [{ L: [10, 10, 1000] }, {}, /within a factor 20/],
  [{ mu: undefined }, {}, /mu is missing/],
  [{ poles: 9 }, {}, /Table 4/],
  [{ poles: [1, 0, 1] }, {}, /poles is \[1, 0, 1\], but must be one that is generated/],
  [{ poles: [3, 1, 1] }, { derivative: "m1sq" }, /needs the poles 4,1,1/],
  [{ frame: [0, 0.5, 0] }, {}, /3 integers/],
  [{ frame: [0, 0, 1e6] }, {}, /limit/],
  [{ twists: [zero, zero] }, {}, /one for each propagator/],
  [{ twist: zero }, {}, /unknown field "twist"/],
  [{}, { tolerence: 1e-3 }, /unknown field "tolerence"/],
  [{}, { tolerance: 0 }, /tolerance is 0/],
  [{}, { method: "gauss" }, /one of theta, bessel/],
  [{}, { part: "epsilon" }, /part is "epsilon"/],
  [{}, { part: "rH", derivative: "m3sq" }, /does not commute/],
  [{}, { components: ["r1"] }, /"r1", but must be one of H, H1/],
  [{}, { components: ["constructor"] }, /must be one of/],
  [{}, { components: [] }, /at least one/],
  [{ frame: [0, 0, 1] }, { components: ["H27"] }, /"H27"/],
  [
    {},
    { part: "infinite-volume", components: ["H22"] },
    /one of H, H1, H21, H2, H23, H25 at infinite volume/,
  ],
])("refuses %j with %j", (input, options, message) => {
  const call = () => sunset({ ...PAPER_POINT, ...input }, options);
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test("μ is needed only where the result depends on it", () => {
  const { mu, ...point } = PAPER_POINT;
  for (const [poles, options] of [
    [8, {}],
    [7, { components: ["H"] }],
    [1, { part: "rs" }],
    [1, { part: "rH" }],
    [1, { part: "divergent" }],
  ]) {
    expect(sunset({ ...point, poles }, options)).toEqual(sunset({ ...point, poles, mu }, options));
  }
  expect(() => tadpole({ mass: 1, L: 3 }, { part: "epsilon" })).toThrow(/mu is missing/);
  expect(() => tadpole({ mass: 1 }, { part: "infinite-volume" })).toThrow(/mu is missing/);
  expect(tadpole({ mass: 2, power: 4 }, { part: "infinite-volume" }).values.A).toBeCloseTo(
    1 / (96 * 16 * Math.PI ** 2),
    15,
  );
});

test("a correction too small for a double is 0", () => {
  for (const L of [6000, 1e9]) {
    expect(sunset({ ...PAPER_POINT, L }, { components: ["H"] })).toMatchObject({
      values: { H: 0 },
      converged: true,
    });
  }
  // 6 K₁(x) m/(4π²L), with Hankel's expansion.
  const x = 600;
  const leading =
    (6 * Math.sqrt(Math.PI / (2 * x)) * Math.exp(-x) * (1 + 3 / (8 * x) - 15 / (128 * x * x))) /
    (4 * Math.PI ** 2 * x);
  expect(tadpole({ mass: 1, L: x }).values.A / leading).toBeCloseTo(1, 8);
});

test("a tolerance out of reach is reported, with an honest error", () => {
  const result = bubble({ masses: [0.2, 0.3], p2: -0.1, L: 15 }, { tolerance: 1e-17 });
  expect(result.converged).toBe(false);
  expect(result.errors.B).toBeGreaterThan(1e-16 * result.values.B);
  const small = { mass: 0.03, L: 1, twist: [0.3, 0.2, 0.1] };
  const [bessel, theta] = [tadpole(small, { method: "bessel" }), tadpole(small)];
  expect(bessel.converged).toBe(false);
  expect(Math.abs(bessel.values.A - theta.values.A)).toBeLessThan(bessel.errors.A);
});

test("a point beyond the work limit is refused, and the next one is not affected", () => {
  const before = sunset(PAPER_POINT);
  expect(() => sunset({ masses: [1, 1, 1], p2: -8.999, L: 0.03, mu: 1, frame: [50, 50, 50] })).toThrow(
    /work limit/,
  );
  // Its grid would fill all memory if it were laid out first.
  expect(() =>
    sunset({ masses: [1, 1, 1], p2: -8.999, L: 0.03, frame: [50, 50, 50] }, { part: "rs" }),
  ).toThrow(/work limit/);
  expect(sunset(PAPER_POINT)).toEqual(before);
});

test.each([
  // A narrow ridge in a large box.
  [
    "sunset",
    { masses: [1, 1, 4], L: 22.07, p2: -34.92, poles: 8 },
    { part: "rs", components: ["H"], tolerance: 1e-8 },
  ],
  // A second peak, far below the first, that H21 favours.
  [
    "sunset",
    { masses: [0.297, 0.297, 0.297], poles: [3, 2, 1], p2: 49.285, L: 22.855 },
    { part: "rH", tolerance: 1e-6 },
  ],
  // Terms that cancel on the ridge of a threshold.
  [
    "sunset",
    { masses: [4.379, 0.4882, 0.4882], poles: [1, 1, 3], p2: -27.094, L: 81.93, mu: 0.77 },
    { tolerance: 1e-2 },
  ],
  // A second peak at small u, where line 1 is wound though it is the heavier.
  [
    "sunset",
    { masses: [0.4334, 3.4445, 2.488], p2: 0, L: 74.216, mu: 0.77 },
    { part: "s", tolerance: 1e-10 },
  ],
  // Two lobes in u, whose errors cancel on the grids of twice the step.
  [
    "sunset",
    { masses: [1.55236, 8.40234, 0.45336], p2: 0.11072, L: 1.72979 },
    { part: "rH", tolerance: 1e-6 },
  ],
  // Phases that cancel the peak far more than the ends.
  [
    "sunset",
    { masses: [0.156, 0.156, 0.611], poles: [2, 3, 1], p2: -0.826, L: 9.106, frame: [1, -1, 1] },
    { part: "rs", tolerance: 1e-2 },
  ],
  // A component that looks converged on a grid that is deep but coarse.
  [
    "sunset",
    { masses: [0.393878, 0.341038, 0.341038], p2: 0.212382, L: 3.999567, frame: [2, 1, 1] },
    { part: "rs", tolerance: 1e-3 },
  ],
  // A heavy line, which leaves the steep edge of sector rs to each light one alone.
  [
    "sunset",
    { masses: [0.48518, 9.7035, 1.43933], p2: 0.49457, L: 1.78707 },
    { part: "rs", tolerance: 1e-3 },
  ],
  // High powers of λ₁, on the axis of a heavy line.
  [
    "sunset",
    { masses: [0.242075, 4.841496, 0.242075], poles: [1, 3, 1], p2: 1.412336, L: 4.585035, mu: 0.77 },
    { part: "s", tolerance: 1e-3 },
  ],
  // A kernel of rank 3 that grows towards the ends.
  ["bubble", { masses: [0.478843, 9.576862], p2: 0, L: 6.581982 }, { tolerance: 1e-6 }],
  // A component far smaller than its terms.
  ["tadpole", { mass: 1, power: 5, L: 0.3, twist: [Math.PI / 2, Math.PI / 2, 3] }, { tolerance: 1e-6 }],
  // The corners of sector rs in a small box, which lie where the nodes have thinned out.
  [
    "sunset",
    { masses: [0.644, 0.869, 0.644], poles: [1, 3, 2], p2: 0, L: 1 },
    { part: "rs", tolerance: 1e-8 },
  ],
  // A faint, sharp peak in u, where lines 2 and 3 are wound.
  [
    "sunset",
    { masses: [6.46, 13, 3.18], poles: [1, 3, 1], p2: 40, L: 1, mu: 1 },
    { part: "r", tolerance: 1e-3 },
  ],
  // Rows that a spacelike momentum makes fall before they rise.
  ["bubble", { masses: [16.9, 16.9], poles: [2, 1], p2: 258451, L: 1 }, { tolerance: 1e-5 }],
  // A few rows that lose more at their start than all the others.
  ["bubble", { masses: [3.06, 17.4], p2: 8427, L: 1 }, { derivative: "p2", tolerance: 1e-6 }],
  // Corners whose Bessel sums are out of reach.
  [
    "sunset",
    { masses: [1, 1, 1], poles: [1, 3, 1], p2: 1e4, L: 0.3 },
    { part: "rs", method: "bessel", tolerance: 1e-2 },
  ],
])("the error covers a hard case: %s %j", (integral, input, options) => {
  expect(checkRequest(library, { integral, input, options }).cover).toBeGreaterThanOrEqual(1);
});

test("the check of the errors is not fooled by a constant", () => {
  const constant = (integral) => (input, options) => {
    const names = Object.keys(
      library[integral](input, { ...options, method: "theta", tolerance: 0.1 }).values,
    );
    const all = (value) => Object.fromEntries(names.map((name) => [name, value]));
    return { values: all(42), errors: all(0), converged: true };
  };
  const stub = { sunset: constant("sunset"), bubble: constant("bubble") };
  for (const part of [undefined, "r", "s", "t", "rs", "divergent", "infinite-volume"]) {
    const request = { integral: "sunset", input: PAPER_POINT, options: { part, tolerance: 0.01 } };
    expect(checkRequest(stub, request).cover, part).toBe(0);
  }
});

test("`converged` says whether each error is within the tolerance times its scale", () => {
  const random = seeded(8);
  const seen = new Set();
  for (let k = 0; k < 60; k++) {
    const { integral, input, options } = drawRequest(random, 0.1);
    const tolerance = integral === "sunset" ? 1e-3 : random.pick([1e-6, 1e-16]);
    const { values, errors, scales, converged } = library[integral](input, { ...options, tolerance });
    const names = Object.keys(values);
    expect(Object.keys(scales)).toEqual(names);
    expect(names.every((name) => errors[name] <= tolerance * scales[name])).toBe(converged);
    for (const name of names)
      expect(scales[name] * (1 + 1e-12)).toBeGreaterThanOrEqual(Math.abs(values[name]));
    seen.add(converged);
  }
  expect(seen.size).toBe(2);
  // Where nothing cancels, the scale is the value.
  const { values, scales } = tadpole({ mass: 1, L: 3 });
  expect(scales.A / values.A).toBeCloseTo(1, 12);
});

test("a result depends neither on the calls before it, nor on how much is kept of them", () => {
  const cramped = integralsIn(
    new Workspace({ tableLimit: 8 * TABLES + 3e5, cacheLimit: 1e5, withWebAssembly: true }),
    kernels,
  );
  const used = createIntegrals(kernels);
  const random = seeded(9);
  for (let k = 0; k < 16; k++) {
    const near = (value) => value * random.between(0.85, 1.15);
    const input = { masses: PAPER_POINT.masses.map(near), p2: near(-0.16), L: near(20), mu: near(0.77) };
    const call = [
      k % 4 === 3 ? { ...input, frame: [0, 0, 1] } : input,
      { tolerance: random.pick([1e-4, 1e-6]) },
    ];
    const fresh = createIntegrals(kernels).sunset(...call);
    expect(used.sunset(...call)).toEqual(fresh);
    expect(cramped.sunset(...call)).toEqual(fresh);
  }
});

test("a call that fails leaves nothing behind for the next", () => {
  const poleCase = { ...kernels.theta.rs.cases["1,1,1"] };
  const value = Object.fromEntries(Object.keys(poleCase.rest.value).map((name) => [name, () => NaN]));
  const rs = { ...kernels.theta.rs, cases: { "1,1,1": { ...poleCase, rest: { value, p2: {} } } } };
  const broken = createIntegrals({ ...kernels, theta: { ...kernels.theta, rs } });
  const before = createIntegrals(kernels).sunset(PAPER_POINT);
  expect(() => broken.sunset(PAPER_POINT, { part: "rs" })).toThrow("double precision");
  expect(createIntegrals(kernels).sunset(PAPER_POINT)).toEqual(before);
});

test.each([
  ["rH", "rest", {}],
  ["rH", "general", { frame: [0, 0, 1] }],
  ["rG", "general", { frame: [0, 0, 1] }],
  ["rs", "rest", {}],
])("the generated kernel of %s (%s) is the one that runs", (part, frame, more) => {
  const family = kernels.theta[part];
  const poleCase = family.cases["1,1,1"];
  const value = { H: (node) => 3 * poleCase[frame].value.H(node) };
  const cases = { "1,1,1": { ...poleCase, [frame]: { value, p2: {} } } };
  const changed = createIntegrals({ ...kernels, theta: { ...kernels.theta, [part]: { ...family, cases } } });
  const call = [
    { ...PAPER_POINT, ...more },
    { part, components: ["H"] },
  ];
  expect(changed.sunset(...call).values.H / sunset(...call).values.H).toBeCloseTo(3, 7);
});

test.runIf(process.platform === "linux")("it works within 2 GB of address space", () => {
  const command = `ulimit -v 2000000; "$0" "$1" sunset --masses 0.1395,0.15,0.495 --p2 -0.16 --L 3fm --frame 0,0,1 --json`;
  const { stdout } = spawnSync("bash", ["-c", command, process.execPath, MAIN], { encoding: "utf8" });
  expect(JSON.parse(stdout).values.H / sunset({ ...PAPER_POINT, frame: [0, 0, 1] }).values.H).toBeCloseTo(
    1,
    10,
  );
});

test("kernels of another format are refused", () => {
  expect(() => createIntegrals({ ...kernels, format: 2 })).toThrow(/format 2.*format 1/);
});

test("the library bundles for a browser, without any package, and runs without Node's globals", async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: ["index.ts"],
    bundle: true,
    platform: "browser",
    globalName: "lib",
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter((path) => !/^(runtime\/|generated\/|index\.ts)/.test(path)),
  ).toEqual([]);
  expect(
    runInNewContext(`${outputFiles[0].text}; lib.tadpole({ mass: 0.1395, L: lib.fm(3) }).values.A`, { atob }),
  ).toBeCloseTo(2.99758e-4, 9);
});
