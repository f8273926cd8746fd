// What users stored with version 0.1.0 still works: a spec of format 1, and the kernels that were generated from it.
import { describe, expect, test } from "vitest";
import { kernels } from "../generated/index.js";
import { integralsOf } from "../generator/audit/effects.js";
import { Sources } from "../generator/sources.js";
import { readSpec } from "../generator/spec/read.js";
import { createIntegrals, Node } from "../runtime/index.js";
import { exponentOf, partsOf } from "../runtime/plan/migrate.js";
import { expectSame, expectZeroSum, PAPER_POINT, run } from "./helpers.js";
import stored from "./stored/kernels/index.js";

const shipped = createIntegrals(kernels);
const twists = [
  [0.7, -1.1, 0.4],
  [2, 0.5, -0.9],
  [0, 0.3, 0],
];
const MOVING = { ...PAPER_POINT, L: [20, 22, 25], frame: [0, 1, 1], twists };

describe.each([
  ["stored kernels", createIntegrals(stored)],
  ["a stored spec", integralsOf(new Sources(readSpec("test/stored/spec")))],
])("%s", (_, theirs) => {
  test.each([
    ["sunset", PAPER_POINT, {}],
    ["sunset", PAPER_POINT, { derivative: "p2" }],
    ["sunset", PAPER_POINT, { part: "divergent" }],
    ["sunset", PAPER_POINT, { part: "infinite-volume" }],
    ["sunset", MOVING, {}],
    ["sunset", { ...MOVING, L: 40 }, { method: "bessel", tolerance: 1e-4, part: "t" }],
    ["bubble", { masses: [0.2, 0.3], p2: -0.1, L: 15, twists: twists.slice(0, 2) }, {}],
    ["tadpole", { mass: 0.2, L: 15, mu: 0.77 }, { part: "epsilon" }],
  ])("%s %j %j", (integral, input, options) => {
    const result = theirs[integral](input, options);
    expectSame(result, shipped[integral](input, { ...options, components: Object.keys(result.values) }));
  });

  test.each([PAPER_POINT, MOVING])("the user's own entry is the one that runs: %j", (point) => {
    const call = [{ ...point, poles: [1, 2, 1] }, { part: "rH" }];
    expectZeroSum([
      [1, theirs.sunset(...call), "H"],
      [-2, shipped.sunset(...call), "H"],
    ]);
  });
});

test("the command line loads them", () => {
  const { stdout } = run("tadpole --mass 0.1395 --L 3fm --kernels test/stored/kernels");
  expect(stdout).toContain("2.99757");
});

test("what is supplied for them is what the generator derives", () => {
  expect(partsOf(stored)).toEqual(kernels.parts);
  const node = Object.assign(new Node(), {
    phaseR: 0.3,
    phaseS: 0.45,
    p: [1, 2, 3],
    twistR: [4, 5, 6],
    twistS: [7, 8, 9],
  });
  const [supplied, { rs, rH }] = [exponentOf(stored.theta.rs), kernels.theta];
  expect([supplied.angleR(node, 1), supplied.angleS(node, 2)]).toEqual([
    rs.angleR(node, 1),
    rs.angleS(node, 2),
  ]);
  expect(supplied.pairMassSq(2, 3, 0.3, 0.7)).toBe(rH.pairMassSq(2, 3, 0.3, 0.7));
});

test("a general kernel can still be called with the lattice sums of one node", () => {
  const [then, now] = [stored, kernels].map(({ theta: { rH } }) => {
    const node = Object.assign(new Node(), { m1sq: 1, m2sq: 2, m3sq: 3, p2: -1, lambda1: 0.4, u: 0.7 });
    const { addWeights, weightCount, general } = rH.cases["1,1,1"];
    node.p.set([1, 2, 3]);
    node.sum = node.sum.map((_, k) => Math.cos(k));
    addWeights((node.w = new Float64Array(weightCount)), 0.3, 0.7, 1);
    rH.prepare(node);
    return general.value.sj(node, 1);
  });
  expect(now / then).toBeCloseTo(1, 13);
});
