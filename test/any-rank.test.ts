// Numerators that the spec names and nothing more. test/slow/any-rank.test.ts has every mix of r and s.
import { describe, expect, test } from "vitest";
import { audit } from "../generator/audit/audit.js";
import { generate } from "../generator/generate.js";
import { readSpec } from "../generator/spec/read.js";
import { BOX, entryFor, expectDirectSum, expectTrace, integralsWith, specWith, TWISTS } from "./any-rank.js";
import { expectSame, expectZeroSum } from "./helpers.js";

const SECTIONS = {
  tadpole: [entryFor("A", "rrrr")],
  bubble: [entryFor("B", "rrrr")],
  sunset: [entryFor("H", "rrs"), entryFor("H", "rrrr")],
};
const { tadpole, bubble, sunset } = integralsWith(SECTIONS);
const MOVING = { ...BOX, twists: TWISTS[0] };

test("ranks 3 and 4 agree with the direct momentum sum in a twisted, moving box", () =>
  // The momenta beyond the cutoff Λ ≈ 10 leave out a share of about (m/Λ)⁴ at rank 4.
  expectDirectSum(sunset, ["r1r2s3", "r0r1s0", "r2r2r2r2", "r0r1r2r3", "r0r0r1r3", "r0r0r0r2"], 3, 1e-4));

test("ranks 3 and 4 satisfy their trace identities there", () => {
  for (const rest of ["s2", "r1r3"])
    expectTrace(sunset, { ...MOVING, poles: [3, 3, 3] }, rest, { tolerance: 1e-6 });
  const twoLines = { ...MOVING, masses: [1, 1.2], twists: TWISTS[0].slice(1), poles: [2, 1] };
  for (const rest of ["r1r1", "r2r3", "r0r2"]) expectTrace(bubble, twoLines, rest);
  const oneLine = ({ poles }, options) =>
    tadpole({ mass: 1, L: BOX.L, twist: TWISTS[0][0], power: poles[0] }, options);
  for (const rest of ["r1r1", "r2r3"]) expectTrace(oneLine, { masses: [1], poles: [2] }, rest);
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
    ["sunset", "r.r*r.s*s[mu]: p[mu]*Hx", /may have 4 loop momenta/],
    ["sunset", "s[mu]*r[nu]: p[mu]*p[nu]*Hx", /already at/],
    ["sunset", "r.r*r[mu]: p[mu]*(Hx + Hy)", /cannot be told apart/],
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
