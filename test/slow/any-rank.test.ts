// Every mix of r and s up to rank 4, with single poles too, where the sunset diverges.
import { join } from "node:path";
import { expect, test } from "vitest";
import { BOX, entryFor, expectDirectSum, expectTrace, integralsWith, specWith, TWISTS } from "../any-rank.js";
import { expectDerivative, expectSame, expectZeroSum, ordered, run, scratch } from "../helpers.js";

const MOMENTA = ["rrr", "rrs", "rss", "sss", "rrrr", "rrrs", "rrss", "rsss", "ssss"];
const { sunset } = integralsWith({ sunset: MOMENTA.map((momenta) => entryFor("H", momenta)) });
/** With no other numerator of its rank, sectors s and t need hidden kernels. */
const alone = integralsWith({
  sunset: [entryFor("H", "rrrr"), "r.s*r[mu]: p[mu]*Hdot", "p.r*s.s: Hdots"],
}).sunset;
const MOVING = { ...BOX, twists: TWISTS[0] };
const REST = { masses: [1, 1.2, 1.5], p2: -0.8, L: 3, mu: 1 };

test("every mix agrees with the direct momentum sum", () => {
  const names = "r1r2r3 r0r0s2 r1s0s3 s2s2s3 r1r1r1r1 r0r1r2s3 r1r2s1s2 r0r3s0s1 r2s0s0s0 s1s1s3s3";
  expectDirectSum(sunset, names.split(" "), 5, 2e-5);
});

test("the traces hold in a twisted, moving box", () => {
  for (const rest of ["r1", "s3", "r1r2", "r0s2", "s3s3"])
    expectTrace(sunset, { ...MOVING, poles: [3, 2, 2] }, rest);
});

test("at rest they hold in d = 4 − 2ε, where ε meets the divergence", () => {
  const { p2, masses } = REST;
  for (const [momenta, line, lower] of [
    ["rrr", 0, "H1"],
    ["sss", 1, "H2"],
    ["rrrr", 0, "H22"],
    ["ssss", 1, "H26"],
  ]) {
    const point = { ...REST, poles: [1, 1, 1].with(line, 2) };
    const [ofP, ofDelta, ofT] = (momenta.length === 3 ? ["ppp", "dp", "pt"] : ["dpp", "dd", "dt"]).map(
      (name) => `H${momenta}${name}`,
    );
    const components = [ofP, ofDelta, ofT, lower];
    const whole = sunset(point, { components });
    expectZeroSum([
      [p2, whole, ofP],
      [6, whole, ofDelta],
      [-2, sunset(point, { components, part: "divergent" }), ofDelta],
      [3, whole, ofT],
      [masses[line] ** 2, whole, lower],
      [-1, sunset(REST, { components: [lower] }), lower],
    ]);
  }
});

test("hidden kernels agree with the relations, and a dot product is a trace", () => {
  const components = ["Hrrrrpppp", "Hrrrrdd", "r1r1r2r3", "r0r0r1r3"];
  expectSame(alone(MOVING, { components }), sunset(MOVING, { components }));
  const traced = ["r0r2s0", "r1r2s1", "r2r2s2", "r2r3s3"];
  const whole = sunset(MOVING, { components: traced });
  expectZeroSum([
    [-1, alone(MOVING, { components: ["rs_r2"] }), "rs_r2"],
    ...traced.map((name) => [1, whole, name]),
  ]);
});

test("exchanging lines 1 and 2 exchanges r and s", () => {
  const exchanged = sunset(ordered(MOVING, 2, 1, 3), { components: ["s1s1s2s3", "r0r3s1s1"] });
  const straight = sunset(MOVING, { components: ["r1r1r2r3", "r1r1s0s3"] });
  expectZeroSum([
    [1, exchanged, "s1s1s2s3"],
    [-1, straight, "r1r1r2r3"],
  ]);
  expectZeroSum([
    [1, exchanged, "r0r3s1s1"],
    [-1, straight, "r1r1s0s3"],
  ]);
});

test("the errors cover a tighter run, with all components at once, from small boxes to large ones", () => {
  for (const [point, tolerance] of [
    [{ ...REST, L: 0.5 }, 1e-6],
    [REST, 1e-4],
    [{ ...REST, L: 40, p2: -9 }, 1e-6],
    [MOVING, 1e-4],
    [{ ...MOVING, L: [20, 22, 25] }, 1e-4],
  ])
    expectSame(sunset(point, { tolerance }), sunset(point, { tolerance: tolerance / 1000 }));
});

test("the Bessel method agrees", () => {
  for (const point of [
    { ...REST, L: 6 },
    { ...MOVING, L: [7, 7.5, 8] },
  ])
    expectSame(alone(point, { method: "bessel", tolerance: 1e-3 }), alone(point));
});

test("∂/∂p² includes that of p₀²", () => {
  const options = { components: ["r0r0r1r3", "r0r0r0r2", "Hdots"], tolerance: 1e-10 };
  expectDerivative(
    alone(MOVING, { ...options, derivative: "p2" }),
    (step) => alone({ ...MOVING, p2: MOVING.p2 + step }, options),
    0.01,
  );
});

test("the command line generates, shows, audits and runs rank 4", () => {
  const spec = specWith({ sunset: [entryFor("H", "rrrr")] });
  const out = join(scratch(), "kernels");
  expect(run(`generate --spec ${spec} --out ${out}`).status).toBe(0);
  expect(run(`audit --spec ${spec}`).status).toBe(0);
  for (const format of ["text", "latex"])
    expect(run(`show Hrrrrc --spec ${spec} --format ${format}`).stdout).toContain("cubic");
  const flags = `sunset --masses 1,1.2,1.5 --p2 -0.8 --mu 1 --kernels ${out} --json`;
  expectSame(
    JSON.parse(run(`${flags} --L 3 --frame 0,1,1 --components r0r1r1r2`).stdout),
    alone({ ...REST, frame: [0, 1, 1] }, { components: ["r0r1r1r2"] }),
  );
  expect(run(`${flags} --part infinite-volume --components Hrrrrc`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("at infinite volume"),
  });
}, 600_000);
