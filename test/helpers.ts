import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { afterAll, expect } from "vitest";

export const MAIN = resolve("dist/cli/main.js");
export const PAPER_POINT = { masses: [0.1395, 0.15, 0.495], p2: -0.16, L: 3 / 0.1973269718, mu: 0.77 };

const root = mkdtempSync(join(tmpdir(), "sunsetgen-test-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));
export const scratch = () => mkdtempSync(join(root, "case-"));

/** Runs the built command. */
export const run = (args, options = {}) =>
  spawnSync(process.execPath, [MAIN, ...(typeof args === "string" ? args.split(" ") : args)], {
    encoding: "utf8",
    ...options,
  });

/** A copy of the spec, with each [file, old text, new text] applied. */
export function editedSpec(...edits) {
  const folder = scratch();
  cpSync("spec", folder, { recursive: true });
  for (const [file, from, to] of edits) {
    const text = readFileSync(join(folder, file), "utf8");
    expect(text).toContain(from);
    writeFileSync(
      join(folder, file),
      text.replace(from, () => to),
    );
  }
  return folder;
}

export const property = (arbitraries, check, numRuns = 8) =>
  fc.assert(
    fc.property(...arbitraries, (...values) => void check(...values)),
    { seed: 13113531, numRuns, endOnFailure: true },
  );

/** Evenly spread, unlike fast-check's doubles, which crowd around zero. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 10_000 })).map((k) => low + ((high - low) * k) / 10_000);
export const several = (count, arbitrary) => fc.array(arbitrary, { minLength: count, maxLength: count });

/** A point at rest with mL from 2 to 9. */
export const points = (lines) =>
  fc
    .record({
      masses: several(lines, between(0.2, 0.6)),
      share: between(-0.6, 0.5),
      L: between(10, 15),
      poles: several(lines, fc.constantFrom(1, 2)),
    })
    .map(({ share, ...point }) => ({
      ...point,
      mu: 0.77,
      p2: share * point.masses.reduce((a, b) => a + b) ** 2,
    }));

/** The point with its lines in this order. */
export const ordered = (point, ...lines) => ({
  ...point,
  ...Object.fromEntries(
    ["masses", "poles", "twists"]
      .filter((field) => field in point)
      .map((field) => [field, lines.map((a) => point[field][a - 1])]),
  ),
});

/** Σ factor × component vanishes within its claimed errors, and those are small enough for that to mean something. */
export function expectZeroSum(terms, sharpness = 1e-5) {
  const total = (of) => terms.reduce((sum, [factor, result, name]) => sum + of(factor, result, name), 0);
  const error = total((factor, { errors }, name) => Math.abs(factor) * errors[name]);
  const size = total((factor, { values }, name) => Math.abs(factor * values[name]));
  const names = terms.map((term) => term[2]).join();
  expect(Math.abs(total((factor, { values }, name) => factor * values[name])), names).toBeLessThanOrEqual(
    error + 1e-15 * size,
  );
  if (sharpness < Infinity) expect(error, names).toBeLessThanOrEqual(sharpness * size);
}

/** Two results agree within their errors, and both reached their tolerance. */
export function expectSame(a, b, factor = 1) {
  expect([a.converged, b.converged]).toEqual([true, true]);
  expect(Object.keys(a.values)).toEqual(Object.keys(b.values));
  for (const name in a.values)
    expectZeroSum(
      [
        [1, a, name],
        [-factor, b, name],
      ],
      Infinity,
    );
}

/** The derivative of a function that returns a result, by central differences of fourth order. */
export function expectDerivative(claimed, at, step) {
  const around = [-2, -1, 1, 2].map((k) => at(k * step).values);
  for (const [name, value] of Object.entries(claimed.values)) {
    const slope =
      (around[0][name] - 8 * around[1][name] + 8 * around[2][name] - around[3][name]) / (12 * step);
    const rounding = (1e-11 * Math.abs(around[1][name])) / step;
    expect(Math.abs(slope - value), name).toBeLessThanOrEqual(
      1e-6 * Math.abs(value) + claimed.errors[name] + rounding,
    );
  }
}

/** The gradient agrees with central differences of fourth order, by every number that it has an entry for. */
export function expectGradient(call, input, options = {}) {
  const { values, scales, gradients, gradientErrors, converged } = call(input, {
    ...options,
    gradient: true,
  });
  expect(converged).toBe(true);
  const tolerance = (options.tolerance ?? 1e-8) / 1000;
  for (const [field, entry] of Object.entries(Object.values(gradients)[0])) {
    [entry].flat().forEach((_, line) => {
      const pick = (value) => (Array.isArray(entry) ? value[line] : value);
      const size = Math.abs(Math.min(...[pick(input[field])].flat())) || 0.1;
      const step = 5e-4 * size;
      // Three sides grow in proportion.
      const moved = (by, old = input[field]) =>
        !Array.isArray(old)
          ? old + by
          : Array.isArray(entry)
            ? old.with(line, old[line] + by)
            : old.map((side) => side * (1 + by / size));
      const around = [-2, -1, 1, 2].map((k) =>
        call({ ...input, [field]: moved(k * step) }, { ...options, tolerance }),
      );
      for (const name in values) {
        const [a, b, c, d] = around.map((result) => result.values[name]);
        const miss = Math.abs((a - 8 * b + 8 * c - d) / (12 * step) - pick(gradients[name][field]));
        const error = pick(gradientErrors[name][field]);
        const ofDifferences =
          (1.5 * Math.max(...around.map(({ errors }) => errors[name]))) / step + (1e-9 * scales[name]) / size;
        expect(miss, `${name} by ${field} ${line}`).toBeLessThanOrEqual(error + ofDifferences);
        expect(error, `the error of ${name} by ${field}`).toBeLessThanOrEqual(
          (1e6 * tolerance * scales[name]) / size,
        );
      }
    });
  }
}

/** The result agrees with one at a far tighter tolerance. Lengths are in units of the box. */
export function expectCovered(integral, input, options) {
  const point = { L: 1, mu: 1, ...input };
  const tight = { ...options, method: "theta", tolerance: options.tolerance * 1e-4 };
  expectSame(integral(point, options), integral(point, tight));
}

/** Says that tests are skipped. In CI that is a failure. */
export function skipWithout(what) {
  if (process.env.CI) throw new Error(`CI needs ${what}`);
  // Vitest hides the console of a file whose tests are all skipped.
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
}

/** Whether these programs are on the path. */
export function has(...programs) {
  const lacking = programs.filter((program) => spawnSync(program, ["--version"]).error);
  if (lacking.length > 0) skipWithout(lacking.join(", "));
  return lacking.length === 0;
}
