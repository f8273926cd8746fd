// What the library promises about its input, its errors and where it runs.
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { checkRequest, drawRequest, seeded } from "../bench/domain.js";
import { kernels } from "../dist/generated/index.js";
import * as library from "../dist/index.js";
import { PAPER_POINT } from "./helpers.js";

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
  [{}, { part: "infinite-volume", components: ["H22"] }, /one of H, H1, H21 at infinite volume/],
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
  // A ridge along the nodes that a grid of three axes skips.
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
  // Phases that cancel the peak far more than the rim, on the radial grid.
  [
    "sunset",
    { masses: [0.156, 0.156, 0.611], poles: [2, 3, 1], p2: -0.826, L: 9.106, frame: [1, -1, 1] },
    { part: "rs", tolerance: 1e-2 },
  ],
  // A component that looks converged on a radial grid that is deep but coarse.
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
  // A kernel of rank 3 that grows towards the rim.
  ["bubble", { masses: [0.478843, 9.576862], p2: 0, L: 6.581982 }, { tolerance: 1e-6 }],
  // A component far smaller than its terms.
  ["tadpole", { mass: 1, power: 5, L: 0.3, twist: [Math.PI / 2, Math.PI / 2, 3] }, { tolerance: 1e-6 }],
  // Corners whose Bessel sums are out of reach.
  [
    "sunset",
    { masses: [1, 1, 1], poles: [1, 3, 1], p2: 1e4, L: 0.3 },
    { part: "rs", method: "bessel", tolerance: 1e-2 },
  ],
])("the error covers a hard case: %s %j", (integral, input, options) => {
  expect(checkRequest(library, { integral, input, options }).cover).toBeGreaterThanOrEqual(1);
});

test("no error estimate is too small, at seeded points over the domain", () => {
  const random = seeded(7);
  for (let k = 0; k < 80; k++) {
    const request = drawRequest(random, 0.05);
    const { cover, converged } = checkRequest(library, request);
    expect(cover, JSON.stringify(request)).toBeGreaterThanOrEqual(1);
    if (request.options.tolerance >= 1e-10) expect(converged, JSON.stringify(request)).toBe(true);
  }
});

test("a result does not depend on the calls before it", () => {
  const used = createIntegrals(kernels);
  for (const scale of [0.9, 1.1, 0.97])
    used.sunset({ ...PAPER_POINT, p2: scale * PAPER_POINT.p2, L: scale * PAPER_POINT.L });
  expect(used.sunset(PAPER_POINT)).toEqual(createIntegrals(kernels).sunset(PAPER_POINT));
});

test("tables stay apart after a million axes have been made", async () => {
  const [{ sunset: fromSource }, { Axis }] = await Promise.all([
    import("../index.js"),
    import("../runtime/quadrature/axis.js"),
  ]);
  for (let k = 0; k < 2 ** 22; k++) new Axis(0.3, 1, 1);
  for (const third of [0.2, 0.495, 0.9, 1.7]) {
    const call = [
      { ...PAPER_POINT, masses: [0.1395, 0.15, third] },
      { part: "rs", components: ["H"], tolerance: 1e-4 },
    ];
    expect(fromSource(...call)).toEqual(sunset(...call));
  }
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
