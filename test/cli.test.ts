import { readFileSync } from "node:fs";
import { join } from "node:path";
import katex from "katex";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { shownError, significant } from "../cli/common/format.js";
import { figure } from "../cli/common/plot/figure.js";
import { quantities, quantity } from "../cli/common/units.js";
import { bubble, fm, sunset, tadpole } from "../dist/index.js";
import { PAPER_POINT, run, scratch } from "./helpers.js";

const json = (command) => JSON.parse(run(`${command} --json`).stdout);
const SUNSET = "sunset --masses 139.5MeV,150MeV,495MeV --p2 -0.16 --L 3fm";

test("--json prints the library's result", () => {
  expect(json(`${SUNSET} --poles 1,2,1`)).toEqual(sunset({ ...PAPER_POINT, poles: [1, 2, 1] }));
  expect(
    json(
      "bubble --masses 0.25,0.5 --on-shell m1 --mL 4 --convention minkowski --frame 0,0,1 --twists pi/2,0,0:0,-pi,0",
    ),
  ).toEqual(
    bubble(
      {
        masses: [0.25, 0.5],
        p2: 0.0625,
        L: 16,
        frame: [0, 0, 1],
        twists: [
          [Math.PI / 2, 0, 0],
          [0, -Math.PI, 0],
        ],
      },
      { convention: "minkowski" },
    ),
  );
  expect(json("tadpole --mass 0.25 --L 3fm,3fm,4fm --power 2")).toEqual(
    tadpole({ mass: 0.25, L: [fm(3), fm(3), fm(4)], power: 2 }),
  );
});

test("a table echoes mL, and a box meant in fm gets a warning", () => {
  expect(run(SUNSET)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/mL = 2.121[^]*H21 +1.97611\d+e-7 +± \d/),
  });
  expect(run("tadpole --mass 0.135 --L 3")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/mL = 0.405 .* 3fm/),
  });
});

test("only significant digits are shown, and the error covers their rounding", () => {
  expect([significant(1.23456e-5, 2e-9), shownError(1.23456e-5, 2.05e-9)]).toEqual(["1.2346e-5", "2.5e-9"]);
  expect([significant(3e-20, 1e-15), shownError(3e-20, 1e-15)]).toEqual(["0", "1.1e-15"]);
});

test.each([
  ["139.5 MeV", "mass", 0.1395],
  ["1.0D-3", "mass", 0.001],
  ["−160000MeV²", "p2", -0.16],
  ["15 /GeV", "length", 15],
  ["15 GeV⁻¹", "length", 15],
  ["-3pi/4", "angle", -0.75 * Math.PI],
  ["2*π/3", "angle", (2 * Math.PI) / 3],
  ["90deg", "angle", Math.PI / 2],
])("reads %s", (text, kind, value) => expect(quantity("x", text, kind)).toBeCloseTo(value, 14));

test("reads lists with spaces", () =>
  expect(quantities("masses", "139.5 MeV 150 MeV, 0.495", "mass")).toEqual([0.1395, 0.15, 0.495]));

test.each([
  [`${SUNSET} --p2 -1`, /threshold/],
  [`${SUNSET} --L 3MeV`, /L is "3MeV"/],
  [`${SUNSET} --mL 4`, /not both/],
  [`${SUNSET} --masses 139.5,150,495MeV`, /only the last number has a unit/],
  [`${SUNSET} --twists 0,0:0,0,0,0:0,0,0`, /three angles for each/],
  [`${SUNSET} --kernels nowhere`, /holds no kernels/],
  [`${SUNSET} --colour`, /unknown option/],
  ["tadpole --mL 4", /mass is missing/],
  ["generate --as-printed", /needs --out/],
  ["audit --spec nowhere", /no such spec folder/],
  ["scan tadpole --mass 1 --L 3,3,6 --vary mL --from 2 --to 4", /cannot have three sides/],
  ["show H99", /it has H, H1/],
  ["scan --masses 1,1,1 --L 4 --vary p2 --from 0 --to -10", /threshold/],
  [
    "scan --masses 1,1,1 --p2 0 --vary mL --from 2 --to 4 --ratio --components H22",
    /H, H1, H21, H2, H23, H25 at infinite volume/,
  ],
])("%s exits with 2", (command, message) => {
  expect(run(command)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a tolerance that is not reached exits with 3, and still prints the values", () => {
  expect(run("tadpole --mass 1 --L 3 --tolerance 1e-17")).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("A22"),
  });
});

test("show prints text, LaTeX and TypeScript, with the origin", () => {
  const show = (flags) => run(`show H26 ${flags}`).stdout;
  expect(show("--poles 1,2,1 --method bessel")).toMatch(/from \(4.54\)[^]*erratum[^]*K\(n1 - 3\)/);
  expect(show("--poles 1,3,2 --format ts")).toMatch(
    /derived from the definition[^]*export function H26_n32\(/,
  );
  const formulas = show("--format latex")
    .split("\n")
    .filter((line) => /^[^%]/.test(line));
  expect(formulas.map((formula) => katex.renderToString(formula))).toHaveLength(3);
});

const textsOf = (svg) =>
  [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
    (node) => node.textContent,
  );

test("paper compares all cells and draws three figures", () => {
  const out = scratch();
  expect(run(["paper", "--out", out])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      "78 values agree to the last printed digit, 6 are known misprints, 0 differ",
    ),
  });
  const texts = [1, 2, 3].map((k) => textsOf(readFileSync(join(out, `figure-${k}.svg`), "utf8")));
  expect(texts).toEqual(
    [
      ["mL", "A23/A22"],
      ["m₁L", "B33/B32"],
      ["m₁L", "H, rs"],
    ].map((labels) => expect.arrayContaining(labels)),
  );
});

test("scan keeps the unit of its range, and plots", () => {
  const plot = join(scratch(), "scan.svg");
  const { stdout } = run([
    ..."scan tadpole --mass 0.1395 --vary L --from 3fm --to 8fm --points 6 --components A,A23 --format csv --plot".split(
      " ",
    ),
    plot,
  ]);
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map(([x]) => x)).toEqual(["L [fm]", "3", "4", "5", "6", "7", "8"]);
  expect(Number(rows[2][1])).toBeCloseTo(7.79162e-5, 10);
  expect(textsOf(readFileSync(plot, "utf8"))).toEqual(
    expect.arrayContaining(["L [fm]", "A [GeV²]", "A23 [GeV⁴]", "10⁻⁶", "negative"]),
  );
});

test("scan varies a twist, a mass, and divides by the value at L = ∞", () => {
  const last = (flags) =>
    Number(
      run(`scan bubble --masses 0.2,0.3 --p2 0.1 --L 15 --points 2 --components B --format csv ${flags}`)
        .stdout.trim()
        .split("\n")[2]
        .split(",")[1],
    );
  const B = (input, options) =>
    bubble({ masses: [0.2, 0.3], p2: 0.1, L: 15, mu: 0.77, ...input }, options).values.B;
  expect(
    last("--vary theta2y --from 0 --to pi") /
      B({
        twists: [
          [0, 0, 0],
          [0, Math.PI, 0],
        ],
      }),
  ).toBeCloseTo(1, 7);
  expect(last("--vary m2 --from 300MeV --to 400MeV") / B({ masses: [0.2, 0.4] })).toBeCloseTo(1, 7);
  expect(last("--vary p2 --from 0 --to 0.1 --ratio")).toBeCloseTo(
    B({}) / B({}, { part: "infinite-volume" }),
    8,
  );
});

test("labels stay text in a figure", () => {
  const label = "<script>&";
  expect(
    figure([
      {
        title: label,
        xLabel: label,
        yLabel: label,
        curves: [
          {
            label,
            points: [
              { x: 0, y: 1 },
              { x: 1, y: 2 },
            ],
          },
        ],
      },
    ]),
  ).not.toContain("<script");
});
