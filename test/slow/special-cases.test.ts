// Like ../special-cases.test.ts, for the cases that take long.
import { test } from "vitest";
import { sunset } from "../../dist/index.js";
import { expectCovered } from "../helpers.js";

// The rows that start before the crowd, in `chooseRows`
test("the error covers a small, twisted box whose phases cancel the crowd of windings", () => {
  const twists = [
    [-1.73966, Math.PI, -2.24221],
    [0.9655, -0.16566, Math.PI],
    [0.85687, 3.05508, -0.24122],
  ];
  const L = [0.99465773, 0.25408661, 0.32080974];
  expectCovered(
    sunset,
    { masses: [1.0648819, 0.0787527, 0.0787527], p2: -1.4922398, L, mu: 4.0736, twists },
    { components: ["H24"], tolerance: 1e-2 },
  );
});
