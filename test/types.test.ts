// The public types and the manual's examples, compiled under `strict` as in a user's project.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { kernels } from "../dist/generated/index.js";
import { createIntegrals, InputError } from "../dist/index.js";
import { run, scratch } from "./helpers.js";

const PRELUDE = `
import { bubble, createIntegrals, su2, su3, sunset, tadpole } from "sunsetgen";
import type { FormulaOptions, Integrals, Kernels, Options, Part, Result, Su3Input, SunsetInput } from "sunsetgen";
import { kernels } from "sunsetgen/kernels";
import { type Kernel, Node } from "sunsetgen/runtime";

const point = { masses: [0.1, 0.2, 0.3], p2: 0, L: 20, mu: 1 };
const moving = { ...point, frame: [0, 0, 1] };
const mesons = { mpi: 0.1, Fpi: 0.1, L: 20 };
const options: Options = { tolerance: 1e-6 };
type Rest = "H" | "H1" | "H2" | "H21" | "H22" | "H23" | "H24" | "H25" | "H26" | "H27" | "H28" | "H29";
type Infinite = "H" | "H1" | "H2" | "H21" | "H23" | "H25";

/** Compiles if the result has these components and no others. */
declare function has<Names>(): <Values>(
  result: { values: Values } & ([keyof Values, Names] extends [Names, keyof Values] ? unknown : never),
) => void;
`;

/** A line that ends in "// refused" must not compile. */
const PROGRAMS = {
  "options in a variable": `
    has<Rest>()(sunset(point, options));
    sunset(moving, options).values.r1;
    sunset(point as SunsetInput, options).values.H;
    sunset(point as SunsetInput, options).values.r1; // refused
    has<"A" | "A22" | "A23">()(tadpole({ mass: 1, L: 4 }, options));
    bubble(point, options).values.B1;
    sunset(point, { ...options, gradient: true }).gradients.H.L;
    sunset(point, options).gradients.H; // refused
    const named: Options<"H"> = { components: ["H"] };
    has<"H">()(sunset(point, named));
    const inferred = { components: ["H"] };
    sunset(point, inferred).values.H;
    const checked = { part: "infinite-volume", gradient: true } satisfies Options;
    has<Infinite>()(sunset(point, checked));
    sunset(point, checked).gradients.H;`,
  "names and fields": `
    has<"H" | "H1">()(sunset(point, { ...options, components: ["H", "H1"] }));
    sunset(point, { components: ["H99"] }); // refused
    sunset(point, { components: ["H99"], part: "infinite-volume" }); // refused
    sunset(point).values.r1; // refused
    sunset(moving).values.H27; // refused
    sunset(point, { tolerance: 1e-6, tolerence: 1 }); // refused
    sunset(point, { part: "infinite" }); // refused`,
  "infinite volume": `
    const part = "infinite-volume";
    has<Infinite>()(sunset(point, { part }));
    has<Infinite>()(sunset(moving, { part }));
    has<Infinite>()(sunset(point as SunsetInput, { ...options, part }));
    has<"H">()(sunset(point, { part, components: ["H"] }));
    has<"A" | "A22">()(tadpole({ mass: 1 }, { part }));
    has<"B" | "B1" | "B21" | "B22" | "B31" | "B32">()(bubble(point, { part }));
    bubble(moving, { part }).values.r1;
    sunset(point, { part, components: ["H22"] }).values.H22; // refused
    sunset(point, { part, gradient: true }).gradients.H.p2.toFixed();
    tadpole({ mass: 1, mu: 1 }, { part, gradient: true }).gradients.A.L.toFixed(); // refused`,
  formulas: `
    type Masses = "mpi2" | "mK2" | "meta2";
    const own: FormulaOptions = { tolerance: 1e-6, part: "p4" };
    const frame = [0, 0, 1];
    has<"mpi2" | "Fpi">()(su2(mesons));
    has<"mpi2" | "Fpi">()(su2({ ...mesons, L: [20, 20, 30] }, own));
    has<Masses | "Fpi" | "FK" | "Feta">()(su3(mesons as Su3Input, own));
    has<"mpi2">()(su2({ ...mesons, frame }));
    has<Masses>()(su3({ ...mesons, frame }, own));
    has<Masses>()(su3({ ...mesons, frame }, { tolerance: 1e-6 }));
    has<"FK">()(su3(mesons, { ...own, components: ["FK"] }));
    su3(mesons, { components: ["H"] }); // refused
    su3(mesons, { derivative: "p2" }); // refused
    su3(mesons, { ...own, gradient: true }).gradients.FK.mpi.toFixed();
    su3(mesons, { gradient: true }).gradients.FK.mK; // refused`,
  "other kernels": `
    import * as module from "sunsetgen/kernels";
    has<"mpi2">()(createIntegrals(module).su2({ ...mesons, frame: [0, 0, 1] }));
    has<"mpi2" | "Fpi">()(createIntegrals({ default: module }).su2(mesons));
    createIntegrals("my-kernels"); // refused
    createIntegrals(import("sunsetgen/kernels")); // refused
    kernels.theta.rs.cases["1,1,1"].general.value.rj?.(new Node(), 2);`,
  "programs for version 0.1.0": `
    import stored from "./stored/index.js";
    const integrals: Integrals = createIntegrals(stored);
    const plain: Kernels = kernels;
    const wrap = <K extends Kernels>(own: K): Integrals => createIntegrals(own);
    createIntegrals(JSON.parse("")).sunset(point);
    const result: Result = sunset(point, { part: "infinite-volume" });
    has<"H">()(sunset<"H">(point, { components: ["H"] }));
    has<Rest>()(sunset(point, { part: "rs" as Part }));
    has<Rest>()(sunset(point, { part: JSON.parse("") }));
    sunset(point, JSON.parse("")).values.H22;
    const one = <Name extends Rest>(name: Name): number => sunset(point, { components: [name] }).values[name];
    const of = <Chosen extends Part>(part: Chosen): number => sunset(point, { part }).values.H22;
    const last: ReturnType<typeof sunset>["values"]["H22"] = 1;
    const given: Parameters<typeof sunset> = [point];
    const kernel: Kernel = (node, j, k, m) => node.p[j] * node.p[k] * node.p[m];
    kernel(new Node(), 0, 1, 2);`,
};

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith(".md"),
);
const SOURCES = [
  ...Object.entries(PROGRAMS).map(([title, text]) => [
    title,
    PRELUDE + text.replace(/^.*\/\/ refused$/gm, "// @ts-expect-error\n$&"),
  ]),
  ...PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/^```[jt]s\n([^]*?)^```/gm)].map(([, text], k) => [
      `example ${k + 1} of ${page}`,
      text,
    ]),
  ),
].map(([title, text]) => ({ title, text, file: `${title.replace(/\W+/g, "-")}.mts` }));

describe("under strict", () => {
  let errors;
  beforeAll(() => {
    // The project has no "type": "module", so its kernels are CommonJS.
    const cwd = scratch();
    writeFileSync(join(cwd, "package.json"), "{}");
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(resolve("."), join(cwd, "node_modules/sunsetgen"));
    cpSync("test/stored/kernels", join(cwd, "stored"), { recursive: true });
    const [, formula] = /<<'END'\n([^]*?)> END/.exec(readFileSync("docs/extending.md", "utf8"));
    mkdirSync(join(cwd, "my-formulas"));
    writeFileSync(join(cwd, "my-formulas/decay.yaml"), formula.replace(/^> /gm, ""));
    expect(run("generate --spec my-formulas --out my-kernels", { cwd }).status).toBe(0);

    for (const { file, text } of SOURCES) writeFileSync(join(cwd, file), text);
    const flags = "--strict --noEmit --module nodenext --skipDefaultLibCheck".split(" ");
    const { stdout, stderr } = spawnSync(
      process.execPath,
      [resolve("node_modules/typescript/bin/tsc"), ...flags, ...SOURCES.map(({ file }) => file)],
      { cwd, encoding: "utf8" },
    );
    errors = (stdout + stderr).split(/\n(?! )/).filter(Boolean);
  });

  test.each(SOURCES)("$title", ({ file }) => {
    expect(errors.filter((error) => error.startsWith(file))).toEqual([]);
  });

  test("the declarations, and new and stored kernels", () => {
    expect(errors.filter((error) => !SOURCES.some(({ file }) => error.startsWith(file)))).toEqual([]);
  });
});

describe("createIntegrals", () => {
  const point = { mass: 0.2, L: 20 };
  const module = { kernels, default: kernels };

  test.each([
    ["their module", module],
    ["their CommonJS module, imported whole", { ...module, default: module }],
  ])("finds kernels in %s", (_, given) => {
    expect(createIntegrals(given).tadpole(point)).toEqual(createIntegrals(kernels).tadpole(point));
  });

  test.each([
    [undefined, /kernels is missing/],
    [null, /kernels is null/],
    ["./my-kernels", /the text "\.\/my-kernels".*import that file/],
    [Promise.resolve(module), /a promise; await it/],
    [kernels.theta, /an object without format, poleIndex/],
    [{ format: 1 }, /an object without poleIndex/],
    [{ ...kernels, format: "1" }, /kernels.format is "1"/],
  ])("says what it was given in the place of kernels, case %#", (given, message) => {
    expect(() => createIntegrals(given)).toThrow(InputError);
    expect(() => createIntegrals(given)).toThrow(message);
  });
});
