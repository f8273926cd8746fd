import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../dist/index.js";
import { kernels } from "../generated/index.js";
import { integralsIn } from "../runtime/api/integrals.js";
import { Workspace } from "../runtime/simd/workspace.js";

const rowsOf = (name) =>
  readFileSync(`test/reference/${name}.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Each value is within the tolerance, and its error covers the true one without being uselessly large. */
function check(row, options, integrals = library) {
  const { values, errors, converged } = integrals[row.integral](row.input, { ...row.options, ...options });
  const label = JSON.stringify([row.name, row.input.poles, row.options]);
  expect(converged, label).toBe(true);
  for (const [name, right] of Object.entries(row.values)) {
    const allowed = options.tolerance * row.scales[name];
    const miss = Math.abs(values[name] - right) - row.accuracy * row.scales[name];
    expect(miss, `${label} ${name}`).toBeLessThanOrEqual(Math.min(allowed, errors[name]));
    expect(errors[name], `${label} ${name}`).toBeLessThanOrEqual(1000 * allowed);
  }
}

describe("theta method", () => {
  test.each([
    "paper-tables",
    "rest-frame",
    "edges",
    "higher-poles",
    "general-frame",
    "infinite-volume",
    "infinite-volume-sunset",
    "mesons",
  ])("%s at 1e-8", (name) => rowsOf(name).forEach((row) => check(row, { tolerance: 1e-8 })));

  test("error-bars, each at its own tolerance", () =>
    rowsOf("error-bars").forEach((row) => check(row, { tolerance: row.options.tolerance })));

  test.each([1e-2, 1e-4, 1e-6, 1e-11])("rest-frame at %s", (tolerance) =>
    rowsOf("rest-frame").forEach((row) => check(row, { tolerance })),
  );

  test("without WebAssembly", () => {
    const plain = integralsIn(
      new Workspace({ tableLimit: 1e8, cacheLimit: 1e7, withWebAssembly: false }),
      kernels,
    );
    const rows = [...rowsOf("paper-tables"), ...rowsOf("higher-poles"), ...rowsOf("general-frame").slice(-7)];
    rows.forEach((row) => check(row, { tolerance: 1e-8 }, plain));
  });
});

describe("Bessel method", () => {
  const bessel = (name, keep, tolerance) => {
    const rows = rowsOf(name).filter(keep);
    expect(rows.length).toBeGreaterThan(0);
    rows.forEach((row) => check(row, { method: "bessel", tolerance }));
  };
  test("one loop", () => bessel("rest-frame", ({ integral }) => integral !== "sunset", 1e-10));
  test("twisted tadpole", () => bessel("general-frame", ({ integral }) => integral === "tadpole", 1e-8));
  test("mL ≥ 3", () => bessel("rest-frame", ({ name }) => ["pions", "pi-K-eta"].includes(name), 1e-6));
  test("mesons in a cube at rest, with mL ≥ 3", () =>
    bessel("mesons", ({ input }) => !input.frame && input.mpi * input.L > 2.999, 1e-5));
  test("mL = 2", () =>
    bessel(
      "rest-frame",
      ({ name, input, options }) => name === "paper" && input.poles?.join() === "1,2,1" && !options.part,
      1e-5,
    ));
  test("moving, twisted and stretched", () =>
    bessel(
      "general-frame",
      ({ name, input }) => name === "all three" && input.poles.join() === "1,1,1",
      1e-5,
    ));
});
