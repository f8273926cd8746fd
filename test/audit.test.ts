import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { audit } from "../generator/audit/audit.js";
import { htmlReport } from "../generator/report/html.js";
import { readSpec } from "../generator/spec/read.js";
import { hasBrowser, openFile } from "./browser.js";
import { editedSpec, run, scratch } from "./helpers.js";

describe("the audit of the paper", () => {
  const [html, markdown] = ["audit.html", "errata.md"].map((name) => join(scratch(), name));
  let findings;
  beforeAll(() => {
    const { status, stdout } = run(["audit", "--json", "--html", html, "--markdown", markdown]);
    expect(status).toBe(0);
    ({ findings } = JSON.parse(stdout));
  });

  test("explains everything, and finds these misprints", () => {
    const equations = (status) =>
      findings.filter((finding) => finding.status === status).map(({ equation }) => equation);
    expect(equations("unexplained")).toEqual([]);
    expect(equations("misprint").join(" ")).toBe(
      "3.29 3.29 3.34 3.41 4.26 4.31 4.37 4.45 4.48 4.52 4.53 4.53 4.53 4.54 4.54 4.54 4.66 4.83 " +
        "Table 2 Table 2 Table 2 Table 2 Table 3 Table 3 A.4 B.6",
    );
    expect(findings.filter(({ section }) => /^claims-r[Hs]-(bessel|theta)/.test(section))).toHaveLength(120);
  });

  test("says where each misprint matters, in the paper's words", () => {
    const equations = (where) =>
      findings.filter(({ changes }) => changes === where).map(({ equation }) => equation);
    expect(equations("in a moving frame").join(" ")).toBe("4.26 4.31 4.53 4.53 4.53");
    expect(equations("never").join(" ")).toBe("3.34 4.37 4.45 4.52 B.6");
    expect(equations("at rest")).toHaveLength(16);
    for (const file of [html, markdown])
      expect(readFileSync(file, "utf8").replace(/<style>[^]*<\/style>/, "")).not.toMatch(
        /yPlusZ|m\dsq|no kernel/,
      );
  });

  test("docs/errata.md is not stale", () =>
    expect(readFileSync("docs/errata.md", "utf8")).toBe(readFileSync(markdown, "utf8")));

  test.runIf(hasBrowser)("its report works offline in a browser, wide and narrow", async () => {
    const page = await openFile(html);
    expect(await page.textContent("#summary")).toContain("26 misprints, 0 unexplained");
    expect(await page.locator("article").first().getAttribute("class")).toBe("misprint");
    // Only the mislabelled entry and the dashes of the tables are not formulas.
    expect(await page.locator(".formula:not(:has(.katex))").allTextContents()).toSatisfy((texts) =>
      texts.every((text) => / for \(n₁, 2|dash|^\d,\d,\d$/.test(text)),
    );
    expect(
      await page.evaluate(async () => (await document.fonts.load("1em KaTeX_Main")).length),
    ).toBeGreaterThan(0);
    expect(await page.locator(".katex:not(:has(math))").count()).toBe(0);
    await page.click("summary >> text=(4.66)");
    for (const width of [1280, 360]) {
      await page.setViewportSize({ width, height: 800 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      const [printed, correct] = await Promise.all(
        [0, 1].map((k) => page.locator(".pair > div").nth(k).boundingBox()),
      );
      expect(printed.y === correct.y).toBe(width === 1280);
    }
  });
});

/** The findings for the entries under one equation, after an edit. */
const auditAfter = (edit, equation) =>
  audit(readSpec(editedSpec(edit)), (entry) => entry.equation === equation);
const unexplained = (findings) => findings.filter(({ status }) => status === "unexplained");

test.each([
  ["one-loop.yaml", "y*p[mu] + i*lr[mu]/(2*lambda)\n", "y*p[mu] - i*lr[mu]/(2*lambda)\n", "3.29", "r[mu]"],
  ["one-loop.yaml", "exponent: i*y", "exponent: i*x", "3.28", "exponent"],
  ["numerators.yaml", "+ H22*delta", "- H22*delta", "4.37", "r[mu]*r[nu]"],
  ["sector-r-H.yaml", "1 for n21: y", "1 for n21: 2*y", "4.49", "1 for n21"],
  [
    "sector-r-H.yaml",
    "(i*lr[mu]/(2*lambda) - x*p[mu])\n    s[mu] for n12",
    "(i*lr[nu]/(2*lambda) - x*p[mu])\n    s[mu] for n12",
    "4.51",
    "s[mu] for n21",
  ],
  [
    "sector-r-H.yaml",
    "x*p[mu]*p[nu] - i/(2*lambda)*p[mu]*lr[nu]",
    "x*p[mu]*p[nu] - i/(2*lambda)*p[nu]*lr[mu]",
    "4.53",
    "r[mu]*s[nu] for n11",
  ],
  ["sector-r-H.yaml", "C: delta*rho/4", "C: delta*rho/2", "4.46", "C", "D"],
  ["sector-r-AG.yaml", "- p^2/12", "+ p^2/12", "4.41", "s[mu]*s[nu] for n11"],
  ["sector-r-AG.yaml", "1/2*(1 + log(m3^2))", "1/2*(1 + log(m2^2))", "4.43", "r[mu]*s[nu] for n11"],
  [
    "sector-r-AG.yaml",
    "p[nu]/2*tadpole(r[mu])",
    "p[mu]/2*tadpole(r[nu])",
    "ours",
    "r[mu]*s[nu] for n11 (rA-twisted)",
  ],
  ["sector-rs.yaml", "- i/2*lambda3*ln[mu]", "+ i/2*lambda3*ln[mu]", "4.83", "s[mu]"],
  ["sector-rs.yaml", "- i*lambda1*lambda3", "+ i*lambda1*lambda3", "4.24", "exponent"],
  ["sector-relations.yaml", "s[mu]*r[nu]", "r[mu]*s[nu]", "4.34", "r[mu]*s[nu]"],
  ["infinite-volume.yaml", "17/72", "17/36", "ours", "H21 (infinite-sunset-closed)"],
  ["infinite-volume.yaml", "11/72", "11/36", "ours", "H23 (infinite-radial-closed)"],
  ["infinite-volume.yaml", "u^2*J(3)", "u^2*J(2)", "ours", "H1 (infinite-radial-integrand)"],
  [
    "claims/rest-bessel.yaml",
    "H1 for n21: y*tau*K(n1-1)",
    "H1 for n21: y*tau*K(n1)",
    "4.57",
    "H1 for n21 (Bessel)",
  ],
  ["claims/rest-bessel.yaml", "H24: -z/", "H24: z/", "4.88", "H24 (Bessel)"],
  ["claims/rest-theta.yaml", "(64*sigma^2", "(32*sigma^2", "4.80", "H26 for n11 (theta)"],
  ["claims/rest-theta.yaml", "y*z*Theta02(x,y,z)", "y*z*Theta02(y,x,z)", "4.95", "H27 (theta)"],
  ["claims/one-loop.yaml", "B32: y/2*K", "B32: y*K", "3.43", "B32 (Bessel)"],
  ["claims/one-loop.yaml", "A23: -4/", "A23: 4/", "3.39", "A23 (theta)"],
  ["claims/one-loop.yaml", "(d + 2)", "(d + 1)", "3.36", "trace of B3"],
  ["claims/sunset.yaml", "+ sunset(r[mu], 3,1,2)", "+ sunset(r[mu], 1,3,2)", "4.32", "sum of momenta"],
  ["claims/functions.yaml", "8/z^3", "6/z^3", "A.7", "order 3"],
  ["claims/functions.yaml", "exp(-pi*i*u^2", "exp(pi*i*u^2", "B.3", "imaginary transformation"],
  ["claims/tables.yaml", "2.99758e-4", "2.99760e-4", "Table 1", "A, n = 1, L = 3 fm"],
])("a fault planted in %s (%s) is named", (file, from, to, equation, ...entries) => {
  const found = unexplained(auditAfter([file, from, to], equation));
  expect(found.map(({ entry }) => entry)).toEqual(entries);
  expect(found[0].detail).toBeTruthy();
});

test("a total derivative is told apart from an error", () => {
  // Z𝒦_(ν+1) − ν𝒦_ν − Y𝒦_(ν−1) is the integral of a derivative with respect to λ.
  const withTerm = (order) => [
    "claims/rest-bessel.yaml",
    "H for n21: y*K(n1-1)",
    `H for n21: y*(K(n1-1) + Z*K(n1) - (${order})*K(n1-1) - Y*K(n1-2))`,
  ];
  expect(auditAfter(withTerm("n1-1"), "4.56")[1]).toMatchObject({
    status: "confirmed",
    method: "numerical",
    detail: expect.stringContaining("total derivative"),
  });
  expect(auditAfter(withTerm("n1"), "4.56")[1].status).toBe("unexplained");
});

test("an erratum that is not needed is a failure, and so is a wrong correction", () => {
  const erratum = (printed, correct) => [
    "sector-r-H.yaml",
    "1 for n21: y",
    `1 for n21: { printed: ${printed}, correct: ${correct}, reason: none }`,
  ];
  expect(unexplained(auditAfter(erratum("1 - x - z", "y"), "4.49"))[0].detail).toMatch(/not needed/);
  expect(unexplained(auditAfter(erratum("z", "x"), "4.49"))[0].detail).toMatch(/the correction fails/);
});

test("text from a spec stays text in the report", () => {
  const text = '<script>alert("x")</script>';
  const finding = {
    equation: text,
    entry: text,
    status: "misprint",
    method: "exact",
    section: "rH",
    formula: text,
    printed: text,
    correct: text,
    reason: text,
    effect: text,
  };
  expect(htmlReport([finding])).not.toContain("<script");
});
