// Tables as lattice groups write them.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { kernels } from "../dist/generated/index.js";
import * as library from "../dist/index.js";
import { readGeometry } from "../cli/common/lattice.js";
import { RowReader } from "../cli/common/table/rows.js";
import { answerTo, parseFields } from "../cli/common/uncertainty.js";
import { MAIN, run, scratch } from "./helpers.js";

const CASES = readFileSync("test/reference/tables.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each(CASES)("$name", ({ file, text, flags, exit = 0, says = "", ...right }) => {
  const cwd = scratch();
  writeFileSync(join(cwd, file), text);
  const { status, stdout, stderr } = run(`batch ${file} --format jsonl ${flags}`, { cwd });
  expect([status, stderr]).toEqual([exit, expect.stringMatching(new RegExp(says, "i"))]);
  const rows = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  for (const [field, digits] of [
    ["values", 2e-6],
    ["sigmas", 1e-3],
  ])
    for (const [name, values] of Object.entries(right[field] ?? {})) {
      expect(rows).toHaveLength(values.length);
      values.forEach(
        (value, k) =>
          value === null || expect(Math.abs(rows[k][field][name] / value - 1)).toBeLessThan(digits),
      );
    }
});

function read(text, integral, fields = {}) {
  const reader = new RowReader({ kernels, integral, fields });
  return [
    ...text.split("\n").flatMap((line, k) => reader.read({ text: line, number: k + 1 })),
    ...reader.end(),
  ];
}

describe("one ensemble in many forms", () => {
  const a = library.fm(0.064);
  test.each(
    Object.entries({
      CSV: "ens,am_pi,aF_pi,L/a,a [fm]\nN,0.0925(4),0.0316,48,0.064",
      "other spellings": "ens,a*M_PS,a f_π,Ns,a (fm),Nt,m_π L\nN,0.0925 ± 0.0004,0.0316,48,0.064,128,4.4",
      "an inverse spacing": `ens,ampi,aFpi,volume,a^-1 [GeV]\nN,9.25(4)e-2,0.0316,48x48x48x96,${1 / a}`,
      "decimal commas": "ens;mpi;Fpi;L;a\nN;0,0925(0,0004);0,0316;48;0,064 fm",
      "white space": "# ens am_pi aF_pi L a\n#  -   -     -     - fm\n  N 0.0925 +/- 0.0004 0.0316 48 0.064",
      Markdown:
        "# Ensembles\n\n| ens | $am_\\pi$ | $aF_\\pi$ | $L^3 \\times T$ | a [fm] |\n|:--|--|--|--|--|\n| **N** | 0.0925(4) | 0.0316 | 48³×128 | 0.064 |",
      LaTeX: String.raw`\begin{table}
        \caption{The pion mass $m_\pi$ and size $L$.}
        \begin{tabular}{l|cccc} \toprule
        ens & $am_{\pi}$ & $a F_\pi$ & $(L/a)^3\times T/a$ & $a$ \\
        & & & & [fm] \\ \midrule
        % M & 1 & 1 & 1 & 1 \\
        \hline N & $0.0925 \pm 0.0004$ & \phantom{0}0.0316 & $48^3\times 128$ & 0.064 \\[2pt] % new
        \bottomrule \end{tabular}`,
      "JSON records": '[{"ens": "N", "am_pi": "0.0925(4)",\n "aF_pi": 0.0316, "L": 48, "a [fm]": 0.064}]',
      "our own output":
        "ens,mpi,input_Fpi,L,a [fm],Fpi,Fpi_error,converged\nN,0.0925(4),0.0316,48,0.064,-1e-4,1e-12,true",
    }),
  )("%s", (_, text) => {
    const [row, ...more] = read(text, "su2");
    const { input, variations } = row.request ?? expect.fail(row.error);
    expect([input.mpi, input.Fpi, input.L, more, row.warnings]).toEqual([0.0925, 0.0316, 48, [], []]);
    expect(input.mu).toBeCloseTo(0.77 * a, 14);
    expect(variations.map((moved) => (moved.input.mpi - input.mpi) / moved.step)).toEqual([
      expect.closeTo(0.0004, 10),
    ]);
  });
});

test("lattice units give the same physics as GeV", () => {
  const at = (fields) => answerTo(library, parseFields(kernels.formulas.su2, fields)).values;
  const physical = at({ mpi: "200MeV", Fpi: "100MeV", L: "20" });
  const [lattice, mixed] = [
    { mpi: "0.1", Fpi: "100MeV" },
    { mpi: "200MeV", Fpi: "0.05" },
  ].map((own) => at({ ...own, L: "40", a: "2GeV" }));
  expect([
    (4 * lattice.mpi2) / physical.mpi2,
    (2 * lattice.Fpi) / physical.Fpi,
    mixed.Fpi / physical.Fpi,
  ]).toEqual(Array(3).fill(expect.closeTo(1, 7)));
});

test.each([
  ["masses", "200MeV,#MeV,400MeV", "301.2(1.4)", 301.2, 1.4],
  ["a", "#fm", "0.100(3)(4)", 0.1, 0.005],
  ["L", "30,#,34", "32 ± 0.1", 32, 0.1],
  ["twists", "0,0,#:0,0,0:0,0,0", "1.00(1)", 1, 0.01],
])("the uncertainty of %s is propagated", (field, template, text, value, sigma) => {
  const point = { masses: "200MeV,300MeV,400MeV", onShell: "m2", L: "32", a: "0.1fm", components: "H" };
  const at = (number) =>
    answerTo(library, parseFields("sunset", { ...point, [field]: template.replace("#", number) }));
  const [up, down] = [0.01, -0.01].map((share) => at(value + share * sigma).values.H);
  expect(at(text).sigmas.H / Math.abs(50 * (up - down))).toBeCloseTo(1, 3);
});

test.each([
  ["96x48^3", "48", false],
  ["24^2x48x96", "24,24,48", false],
  ["64x32", "64", true],
])("the geometry %s", (text, sides, isDoubtful) => {
  const found = readGeometry(text);
  expect([found.sides.replaceAll(" lattice", ""), Boolean(found.doubt)]).toEqual([sides, isDoubtful]);
});

test.each([
  ["m [MeV],L\n135,32^3x64", /give the spacing/],
  ["m,L,a [fm]\n0.1,32,", /a is empty/],
  ["m,L\n0.1,16²", /L is "16\^2"/],
  ["m,L\n0.1^{+1}_{-2},32", /must be a number/],
])("%j is a bad row", (text, message) => expect(read(text, "tadpole")[0].error).toMatch(message));

test("columns keep their own units, and doubts are told", () => {
  const [row] = read("m1,m2,m3 [MeV],p2,L,a\n0.2,0.3,400,0,20,0.1", "sunset");
  expect(row.request.input.masses).toEqual([0.2, 0.3, 0.4]);
  expect(row.warnings).toEqual([
    expect.stringContaining("not read as the spacing"),
    expect.stringContaining("mixes bare"),
  ]);
  expect(() => read("ens,mpi,mK,L\nA,1,2,3", "tadpole")).toThrow(
    /"mpi", "mK" hold the same input; name one with --mass/,
  );
  expect(() => read("ens,mpi,L\nA,1,3", "su3")).toThrow(/no column mK, Fpi.*"ens", "mpi", "L".*--mK, --Fpi/);
});

describe("the output", () => {
  const input = "m,L\n1,3\n1,4(1)\n1,5\n";
  test("shards share a header, and have every row once", () => {
    const parts = [1, 2].map((k) =>
      parse(run(`batch - --integral tadpole --quiet --shard ${k}/2`, { input }).stdout, { columns: true }),
    );
    expect(parts.map((rows) => rows.map(({ L, A_sigma }) => `${L} ${A_sigma !== ""}`))).toEqual([
      ["3 false", "5 false"],
      ["4(1) true"],
    ]);
  });

  test("goes by the name of its file", () => {
    const cwd = scratch();
    const to = (out) => run(`batch - --integral tadpole --quiet --out ${out}`, { input, cwd });
    expect([to("-").stdout.slice(0, 6), existsSync(join(cwd, "-")), to("x.jsonl").stderr]).toEqual([
      "m,L,A,",
      false,
      "",
    ]);
    expect(readFileSync(join(cwd, "x.jsonl"), "utf8")).toMatch(/^\{"m":"1"/);
  });

  test("has a column for each key of JSON that passes through", () => {
    const { stdout } = run("batch - --format csv", {
      input: '{"id":7,"integral":"tadpole","input":{"mass":1,"L":4}}\n',
    });
    expect(parse(stdout, { columns: true })[0].id).toBe("7");
  });

  const shell = (command, cwd) =>
    execSync(command.replace("sunsetgen", `"${process.execPath}" "${MAIN}"`), {
      cwd,
      input,
      shell: "bash",
      stdio: "pipe",
      encoding: "utf8",
    });
  test("is written though nobody reads the table", () => {
    const cwd = scratch();
    shell("sunsetgen scan tadpole --mass 1 --vary L --from 2 --to 4 --plot a.svg | true", cwd);
    expect(existsSync(join(cwd, "a.svg"))).toBe(true);
  });

  test.runIf(process.platform === "linux")("comes under a limit on the address space", () =>
    expect(
      shell("ulimit -v 2000000; sunsetgen batch - --integral tadpole --kernels generated --jobs 4").match(
        /true/g,
      ),
    ).toHaveLength(3),
  );
});

test("what would give a wrong number is refused, or warned of", () => {
  const errorsOf = (input) =>
    run("batch - --integral su3 --components Fpi --part p4 --json", { input })
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line).error);
  expect(errorsOf("mpi,mK,Fpi,mpiL\n0.3,0.5,0.1,4\n0.4,0.35,0.1,4\n")).toEqual([
    undefined,
    expect.stringContaining("the pion is not the lightest"),
  ]);
  const [header, row] = ["mpi,mK,Fpi,L\n", "0.3,0.35,0.1,15\n"];
  const errors = errorsOf([header, row, "mK,mpi,Fpi,L\n", row, header, row].join(""));
  expect([errors[0], errors[2], errors[4]]).toEqual([
    undefined,
    expect.stringContaining("other header of line 3"),
    undefined,
  ]);
  expect(run("su2 --mpi 0.135 --Fpi 0.092 --mL 4 --l4r 4.4").stderr).toContain(
    "l4r = 4.4 is far from the published",
  );
});
