// Exported source is compiled or imported, and compared with the library.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { kernels } from "../dist/generated/index.js";
import { createIntegrals, su3 } from "../dist/index.js";
import { emitC } from "../generator/backends/c/emit.js";
import { emitPython } from "../generator/backends/python/emit.js";
import { exportFormula } from "../generator/export/export.js";
import { lowered, SU3 } from "./formula.js";
import { has, run, scratch } from "./helpers.js";

/** Each returns, for each input, its values and gradients, or null where it fails. */
const LANGUAGES = {
  C({ name, inputs, outputs }, write, points, cwd) {
    write("f.c");
    const id = `${name}_f`;
    const rows = points.map((point) => `{${inputs.map((input) => point[input] ?? "NAN")}}`);
    writeFileSync(
      join(cwd, "main.c"),
      `#include <math.h>\n#include <stdio.h>\n#include "f.h"
      int main(void) {
        const double points[][${id}_inputs] = {${rows}};
        double values[${id}_outputs], gradient[${outputs.length * inputs.length}];
        for (int k = 0; k < ${points.length}; k++) {
          printf("%d", ${id}(points[k], values, gradient));
          for (int c = 0; c < ${outputs.length}; c++) printf(" %.17g", values[c]);
          for (int c = 0; c < ${outputs.length * inputs.length}; c++) printf(" %.17g", gradient[c]);
          puts("");
        }
      }`,
    );
    const strict = ["-Wall", "-Wextra", "-Werror", "-pedantic"];
    execFileSync("c++", [...strict, "-x", "c++", "-c", "f.c"], { cwd });
    execFileSync("cc", [...strict, "-std=c99", "f.c", "main.c", "-lm", "-o", "main"], { cwd });
    const lines = execFileSync(join(cwd, "main"), { encoding: "utf8" }).trim().split("\n");
    return lines.map((line) => {
      const [status, ...numbers] = line.split(" ").map(Number);
      const named = (names) => Object.fromEntries(names.map((one) => [one, numbers.shift()]));
      return status === 0
        ? [named(outputs), Object.fromEntries(outputs.map((one) => [one, named(inputs)]))]
        : null;
    });
  },
  Python({ name }, write, points, cwd) {
    write("f.py");
    const script = `import f, json, sys
for point in json.load(sys.stdin):
    point = {name.replace("lambda", "lambda_"): value for name, value in point.items()}
    try: print(json.dumps([f.${name}(**point), f.${name}_gradient(**point)]))
    except ValueError: print("null")`;
    const output = execFileSync("python3", ["-S", "-W", "error", "-c", script], {
      cwd,
      input: JSON.stringify(points),
      encoding: "utf8",
    });
    return output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  },
};

function expectLikeLibrary(found, points, compute) {
  points.forEach((point, k) => {
    const { values, scales, gradients } = compute(point);
    for (const name in values) {
      expect(Math.abs(found[k][0][name] - values[name]), name).toBeLessThan(1e-6 * scales[name]);
      for (const input in gradients[name])
        expect(
          Math.abs((found[k][1][name][input] - gradients[name][input]) * point[input]),
          `${name} by ${input}`,
        ).toBeLessThan(1e-4 * scales[name]);
    }
  });
}

describe.each([
  ["C", has("cc", "c++")],
  ["Python", has("python3")],
])("%s", (language, isThere) => {
  test.runIf(isThere)("gives su3 within its ranges, and fails outside", () => {
    const cwd = scratch();
    const ranges = "--range mpi=200MeV:300MeV --range mK=0.42:0.5 --range mL=3:5";
    const write = (file) =>
      expect(run(`export su3 --components mpi2,FK ${ranges} --out ${file}`, { cwd }).status).toBe(0);
    const points = [
      SU3,
      { ...SU3, mpi: 0.3, mK: 0.42, L: 5 / 0.3, mu: 3 },
      { ...SU3, mpi: 0.23, L: 3 / 0.23, Fpi: 0.03 },
    ];
    const outside = [{ mpi: 0.199 }, { L: 26 }, { Fpi: -1 }, { L1r: null }].map((change) => ({
      ...SU3,
      ...change,
    }));
    const about = {
      name: "su3",
      inputs: [...Object.keys(kernels.formulas.su3.inputs), "L", "mu"],
      outputs: ["mpi2", "FK"],
    };
    const found = LANGUAGES[language](about, write, [...points, ...outside], cwd);
    expectLikeLibrary(found, points, (point) => su3(point, { components: about.outputs, gradient: true }));
    expect(found.slice(3)).toEqual([null, null, null, null]);
  });

  test.runIf(isThere)("gives a user's formula, whatever its names and texts", () => {
    const mine = lowered(`
  inputs: { M2: 2, double: 2, lambda: 0, exp: mass }
  defaults: { lambda: log(exp/mu) }
  output x: { dimension: 2, p^2: double, finite-volume: "lambda*infinite(H(sqrt(M2), sqrt(M2), sqrt(M2))) + bubble(p.r, sqrt(M2), 2*sqrt(M2))" }
  output y: { dimension: 0, finite-volume: A(sqrt(M2))/(exp^2 + infinite(A(sqrt(M2)))) }`);
    const own = { ...kernels, formulas: { mine } };
    const ranges = {
      M2: { low: 0.04, high: 0.06 },
      double: { low: -0.05, high: 0.1 },
      L: { low: 15, high: 18 },
    };
    const { standalone } = exportFormula(own, { formula: mine, ranges, frame: [0, 0, 1], tolerance: 1e-6 });
    const cwd = scratch();
    const comment = ['coding: rot13 """ */ ??/', "ends with \\", "two\nlines"];
    const { source, header } = emitC(standalone, "mine_f", "f.h", comment);
    const write = () =>
      Object.entries({ "f.c": source, "f.h": header, "f.py": emitPython(standalone, comment) }).forEach(
        ([file, text]) => writeFileSync(join(cwd, file), text),
      );
    const point = { M2: 0.05, double: -0.03, exp: 0.1, L: 16, mu: 0.77 };
    const points = [point, { ...point, double: 0.1, lambda: 2, mu: 0.1 }];
    const about = { name: "mine", inputs: ["M2", "double", "lambda", "exp", "L", "mu"], outputs: ["x", "y"] };
    expectLikeLibrary(LANGUAGES[language](about, write, points, cwd), points, (one) =>
      createIntegrals(own).mine({ ...one, frame: [0, 0, 1] }, { gradient: true }),
    );
  });
});

test.each([
  ["--range mpi=0.1:0.2 --range mL=3:4", /depend on mK; give each a range/],
  ["--range mpi=0.2:0.5 --range mK=0.4:0.5 --range mL=3:4", /one mass that is the lightest/],
  ["--range mpi=0.13:0.2 --range mK=0.2:0.3 --range meta=0.3:0.7 --range mL=3:4", /threshold/],
  ["--range mpi=0.2:0.1", /LOW < HIGH/],
  ["--range mp=1:2", /--range has mp, but su3 has mpi/],
])("%s is refused, and nothing is written", (ranges, message) => {
  const cwd = scratch();
  expect(run(`export su3 ${ranges} --out f.py`, { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(join(cwd, "f.py"))).toBe(false);
});

test("ranges that need too many terms are refused", () => {
  const mine = lowered(`
  inputs: { m: mass, q: 2 }
  output x: { dimension: 0, p^2: q, finite-volume: "infinite(B(m, m))" }`);
  const ranges = { m: { low: 1, high: 1.01 }, q: { low: -3.99, high: 100 } };
  expect(() =>
    exportFormula({ ...kernels, formulas: { mine } }, { formula: mine, ranges, tolerance: 1e-6 }),
  ).toThrow(/would need more than \d+ terms/);
});

test("a header of the user's own is not replaced", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "fit.h"), "mine");
  expect(run("export su2 --range mpi=0.2:0.3 --range mL=3:4 --out fit.c", { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "fit.h"), "utf8")).toBe("mine");
});
