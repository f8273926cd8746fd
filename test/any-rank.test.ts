// Numerators that the spec names and nothing more. test/slow/ has every mix of r and s, and the single poles.
import { describe, expect, test } from "vitest";
import * as shipped from "../dist/index.js";
import { audit } from "../generator/audit/audit.js";
import { generate } from "../generator/generate.js";
import { readSpec } from "../generator/spec/read.js";
import {
  BOX,
  entryFor,
  expectDirectSum,
  expectTrace,
  integralsWith,
  MOVING,
  REST,
  specWith,
  TWISTS,
} from "./any-rank.js";
import { expectSame, expectZeroSum } from "./helpers.js";

const SECTIONS = {
  tadpole: [entryFor("A", "rrrr")],
  bubble: [entryFor("B", "rrrr")],
  sunset: [entryFor("H", "rrr"), entryFor("H", "rrrr")],
};
const { tadpole, bubble, sunset } = integralsWith(SECTIONS);

test("ranks 3 and 4 agree with the direct momentum sum in a twisted, moving box", () =>
  // The momenta beyond the cutoff Λ ≈ 10 leave out a share of about (m/Λ)⁴ at rank 4.
  expectDirectSum(sunset, ["r1r2r3", "r0r0r1", "r2r2r2r2", "r0r1r2r3"], 3, 1e-4));

test("ranks 3 and 4 satisfy their trace identities there", () => {
  for (const rest of ["r2", "r1r3"])
    expectTrace(sunset, shipped.sunset, { ...MOVING, poles: [3, 3, 3] }, rest, { tolerance: 1e-6 });
  const twoLines = { ...MOVING, masses: [1, 1.2], twists: TWISTS[0].slice(1), poles: [2, 1] };
  for (const rest of ["r1r1", "r2r3", "r0r2"]) expectTrace(bubble, shipped.bubble, twoLines, rest);
  const oneLine =
    (integral) =>
    ({ poles }, options) =>
      integral({ mass: 1, L: BOX.L, twist: TWISTS[0][0], power: poles[0] }, options);
  for (const rest of ["r1r1", "r2r3"])
    expectTrace(oneLine(tadpole), oneLine(shipped.tadpole), { masses: [1], poles: [2] }, rest);
});

test("one loop has rank 4 at infinite volume and at O(ε); the sunset says that it has not", () => {
  const point = { ...REST, masses: [1, 1.2], poles: [3, 3] };
  for (const part of ["infinite-volume", "epsilon"]) {
    const whole = bubble(point, { part });
    expectZeroSum([
      [point.p2, whole, "Brrrrdpp"],
      [6, whole, "Brrrrdd"],
      ...(part === "epsilon"
        ? [
            [3, whole, "Brrrrdt"],
            [-2, bubble(point), "Brrrrdd"],
          ]
        : []),
      [1, whole, "B22"],
      [-1, shipped.bubble({ ...point, poles: [2, 3] }, { part }), "B22"],
    ]);
  }
  expect(() => sunset(REST, { part: "infinite-volume", components: ["Hrrrppp"] })).toThrow(
    /at infinite volume/,
  );
});

test("at rest, the cube's invariant tells r₁⁴ from 3 r₁²r₂²", () => {
  const point = { masses: [1, 1.2], p2: -0.8, L: 3 };
  const [rest, barelyTwisted] = [
    bubble(point),
    bubble({
      ...point,
      twists: [
        [1e-9, 0, 0],
        [0, 0, 0],
      ],
    }),
  ];
  expectZeroSum([
    [1, barelyTwisted, "r1r1r1r1"],
    [-3, barelyTwisted, "r1r1r2r2"],
    [-1, rest, "Brrrrc"],
  ]);
  for (const name of ["r1r1r1r1", "r2r2r3r3", "r0r0r1r1"])
    expectZeroSum([
      [1, barelyTwisted, name],
      [-1, bubble({ ...point, frame: [0, 0, 0] }, { components: [name] }), name],
    ]);
  expectSame(rest, bubble(point, { method: "bessel", tolerance: 1e-6 }));
});

test("a factor p² in a structure counts towards the Minkowski sign", () => {
  const { bubble } = integralsWith({ bubble: ["p.r: p.p*Bp"] });
  const result = bubble({ masses: [1, 1.2], p2: 0.8, L: 3 }, { convention: "minkowski" });
  expectZeroSum([
    [1, result, "Bp"],
    [-1, result, "B1"],
  ]);
});

test("the audit confirms such entries", () => {
  const findings = audit(readSpec(specWith(SECTIONS)), ({ file }) => file.endsWith("more.yaml"));
  expect(findings.map(({ status }) => status)).toEqual(Array(4).fill("confirmed"));
});

describe("what cannot be generated is refused with file, line and cause", () => {
  const huge = Array(20).fill("10^16").join("*");
  test.each([
    [
      "sunset",
      entryFor("H", "rrrr").replace(/\(t\[mu,nu,alpha,beta\]\)\*Hrrrrc \+ /, ""),
      /takes t\[alpha,beta,mu,nu\].*cube's own/,
    ],
    [
      "sunset",
      "r[mu]*r[nu]*r[alpha]: p[mu]*p[nu]*p[alpha]*Hx",
      /takes \(delta\[alpha,mu\]\*p\[nu\] \+ .* or \(.*t\[/,
    ],
    ["sunset", entryFor("H", "rrr").replace("r[alpha]", "s[alpha]"), /not have those tensors in that ratio/],
    ["bubble", "r[mu]*r[nu]*r[alpha]*r[beta]*r[gamma]: Bx", /may have 4 loop momenta/],
    ["sunset", "r.r*r.s*s[mu]: p[mu]*Hx", /may have 4 loop momenta/],
    ["sunset", "s[mu]*r[nu]: p[mu]*p[nu]*Hx", /already at/],
    ["sunset", "r.r*r[mu]: p[mu]*(Hx + Hy)", /cannot be told apart/],
    ["sunset", "r.r: Hx/p.p", /must multiply products of p/],
    ["sunset", "1/r.r: Hx", /product of momenta/],
    ["sunset", `r.r: ${huge}*Hx`, /too large/],
    ["one-loop", `r.r: ${huge}/lambda`, /too large/],
    ["one-loop", `r.r: 1/(${huge})/lambda`, /too small/],
    ["one-loop", "r.r: (x/(3^16)^16 + y/(7^16)^16)/lambda", /common denominator/],
  ])("%# in %s", async (section, entry, cause) => {
    const { message } = await generate(specWith({ [section]: [entry] })).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).toMatch(/more\.yaml:4\b/);
  });

  test("20,000 aliases, and quickly", () => {
    const aliases = Array.from({ length: 20_000 }, (_, k) => `a${k}: *a`);
    const folder = specWith({ "rH-definitions": ["a: &a x", ...aliases] });
    const start = process.cpuUsage();
    expect(() => readSpec(folder)).toThrow(/more\.yaml:\d+: a spec may have 5000 entries/);
    expect(process.cpuUsage(start).user).toBeLessThan(5e6);
    const { entries } = readSpec(specWith({ "rH-definitions": ["a: &a x", "b: *a"] }));
    expect(entries.find(({ key }) => key === "b").formula).toBe("x");
  });
});
