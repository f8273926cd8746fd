import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { describe, expect, test } from "vitest";
import { transcribe } from "../generator/paper/paper.js";
import { marked } from "../generator/report/plain.js";
import { readSpec } from "../generator/spec/read.js";
import { scratch } from "./helpers.js";
import { edited, save, TEX } from "./manuscript.js";

const spec = readSpec("spec");
const { raw } = String;

const read = (path) => [...transcribe(spec, path, "spec/paper/notation.yaml")];
const named = (results, wanted) =>
  results
    .filter(([, { transcription }]) => transcription === wanted)
    .map(([entry]) => `${entry.equation} ${entry.key}`);
const SAME = named(read(save(TEX)), "same");

test("a manuscript is the same by algebra, however it is typed", () => {
  const results = read(save(TEX));
  expect(named(results, "differs")).toEqual([]);
  const equations = results.filter(([, { transcription }]) => transcription === "same");
  expect([...new Set(equations.map(([entry]) => entry.equation))].sort().join()).toBe(
    "3.27,3.34,4.34,4.49,4.50,4.86,A.5,Table 1",
  );
  expect(SAME).toHaveLength(37);
  for (const [entry, { paper }] of equations) expect(paper.equation).toBe(entry.equation);
  for (const [, { transcription, paper }] of results)
    if (transcription === "unread") expect(paper.why).toBeTruthy();
});

test.each([
  ["sign", "1 - x - z", "1 - x + z", "4.49 1 for n21"],
  ["factor", raw`\frac{2 z \delta}`, raw`\frac{3 z \delta}`, "4.49 1 for n11"],
  ["power", raw`\sigma^{-1}`, raw`\sigma^{-2}`, "4.86 H2"],
  ["odd power of a mass", "y m_2^2", "y m_2^3", "3.27 mTildeSq"],
  ["index", raw`z \tau p_\mu`, raw`z \tau p_\nu`, "4.50 r[mu] for n12"],
  ["order of a function", raw`\mathcal{K}_{m}`, raw`\mathcal{K}_{m-1}`, "4.86 H1"],
  ["new symbol", raw`\lambda y z`, raw`\kappa y z`, "4.49 1 for n22"],
  ["label, to that of another entry", raw`\num{1}{1 2}`, raw`\num{1}{2 1}`, "4.49 1 for n12"],
  ["label, to none of the paper's", "H_2^{rs;", "H_2^{rt;", "4.86 H2"],
  ["numerator", raw`\num{r_\mu}{2 2}`, raw`\num{s_\mu}{2 2}`, "4.50 r[mu] for n22"],
  ["order of lines in one row", raw`{s_\mu}(2,1,3`, raw`{s_\mu}(2,3,1`, "4.34 order"],
  ["bracket", raw`\right] \notag`, raw`\notag`, "4.50 r[mu] for n21"],
  ["missing entry", raw`\num{1}{1 2} &= z, &`, "", "4.49 1 for n12"],
  ["sign in an identity", raw`- K_{\nu-1}`, raw`+ K_{\nu-1}`, "A.5 recurrence"],
  ["term after the comma", raw`\lambda y z, \label`, raw`\lambda y z, + x \label`, "4.49 1 for n22"],
  ["unknown command", raw`\lambda y z`, raw`\mystery y z`, "4.49 1 for n22"],
  ["digit", "7.16805", "7.16806", "Table 1 A22, n = 1, L = 4 fm"],
  ["number for a dash", "& -- \\\\", "& 1.0 \\\\", "Table 1 A23, n = 1, L = infinity"],
])("a planted %s is named, and nothing else", (_, from, to, entry) => {
  const results = read(save(edited([from, to])));
  expect(named(results, "differs")).toEqual([entry]);
  expect(named(results, "same")).toEqual(SAME.filter((other) => other !== entry));
});

test.each([
  ["spaces and words", raw`\lamb}, &`, raw`\lamb}\thinspace, \hspace*{1cm} \text{and} &`],
  ["a slash", raw`\frac{z\rho\delta}{\lambda}`, raw`2 z\rho\delta/2\lambda`],
  ["a split table", raw`1 - x - z, \notag \\[2mm]`, raw`1 - x - z, \\[\jot]`],
  ["notes after the end of the input", raw`\end{document}`, "\\end{document}\n\\endinput\n\\begin{align} {"],
])("with %s it is still the same", (_, from, to) =>
  expect(named(read(save(edited([from, to]))), "same")).toEqual(SAME),
);

test("equations are found after others were put in", () => {
  const results = read(save(edited([raw`\begin{rows}`, raw`\beq u = v \eeq \begin{rows}`])));
  expect(named(results, "same")).toEqual(SAME);
  expect(results.find(([{ equation }]) => equation === "4.50")[1].paper.equation).toBe("4.51");
});

describe("files", () => {
  const [, body] = /(\\section\{Two loops\}[^]*)\\appendix/.exec(TEX);
  const main = TEX.replace(body, "\\input{parts/sunset}\n");
  const tar = (...files) => gzipSync(createTar(files.map(([name, data]) => ({ name, data }))));
  const letter = raw`\documentclass{letter}\begin{document}\end{document}`;

  test.each([
    ["Windows line ends and a byte-order mark", `\ufeff${TEX.replaceAll("\n", "\r\n")}`],
    ["Latin-1", Buffer.from(TEX.replace("First", "Förste"), "latin1")],
    ["UTF-16", Buffer.from(`\ufeff${TEX}`, "utf16le")],
    ["gzip", gzipSync(TEX)],
    [
      "arXiv's archive",
      tar(["letter.tex", letter], ["./ms.tex", main], ["parts/sunset.tex", body], ["a.pdf", "\0"]),
    ],
  ])("%s reads the same", (_, content) => expect(named(read(save(content)), "same")).toEqual(SAME));

  test("an input is followed within the paper's folder, and not out of it", () => {
    const outer = scratch();
    const folder = join(outer, "paper");
    mkdirSync(join(folder, "parts"), { recursive: true });
    for (const path of ["paper/parts/sunset.tex", "secret.tex"]) writeFileSync(join(outer, path), body);
    symlinkSync(join(outer, "secret.tex"), join(folder, "link.tex"));
    const results = read(save(main, folder));
    expect(named(results, "same")).toEqual(SAME);
    expect(results.find(([{ equation }]) => equation === "4.34")[1].paper.line).toBe("parts/sunset.tex:4");
    for (const name of ["../secret", join(outer, "secret"), "link"]) {
      const text = main.replace("parts/sunset", name);
      for (const content of [text, tar(["ms.tex", text])])
        expect(() => read(save(content, folder)), name).toThrow(/is not among the paper's files/);
    }
  });

  test.each([
    ["another paper", raw`\begin{equation} Y = m c^2 \end{equation}`, /another paper/],
    ["an empty file", "", /another paper/],
    ["a PDF", "%PDF-1.5", /this is a PDF/],
    ["a picture", Buffer.from([137, 80, 78, 71, 0, 0]), /not text/],
    ["a cut file", TEX.slice(0, TEX.indexOf("\\appendix")), /cut off/],
    ["a cut archive", gzipSync(TEX).subarray(0, 300), /archive is broken/],
    ["an archive of two versions", tar(["new.tex", TEX], ["old.tex", TEX]), /both new.tex and old.tex/],
    ["an archive of figures", tar(["a.pdf", "x"]), /no LaTeX document/],
    ["an open environment", edited([raw`\end{eqnarray}`, ""]), /main.tex:24: .* has no \\end\{eqnarray\}/],
    ["an open brace", edited([raw`\frac{2\nu}{z}`, raw`\frac{2\nu{z}`]), /main.tex:62: a \{ is not closed/],
    ["an endless macro", raw`\def\a{\a}\a`, /\\a does not stop expanding/],
    ["a growing macro", raw`\newcommand\a[1]{\a{#1#1}}\a x`, /\\a does not stop expanding/],
    ["a file that inputs itself", `${"%".repeat(9999)}\n\\input{main}`, /may have 600000 characters/],
    ["deep brackets", `\\begin{equation}${"(".repeat(4000)}\\end{equation}`, /nested 50 deep/],
    ["deep groups", "{".repeat(50_000), /nested too deeply/],
  ])("%s is refused", (_, content, message) =>
    expect(() => read(save(content))).toThrow(
      expect.objectContaining({ name: "InputError", message: expect.stringMatching(message) }),
    ),
  );
});

test.each([
  ["a + x*y/sigma^2 - b", "-b + y*x/sigma + a", "a + x y/«σ²» − b"],
  ["z*(A + 2*delta/lambda)", "z*(A - 2*delta/lambda)", "z (A + «2 δ/λ»)"],
  ["-z/2*K(n1 - 2)", "-(z*K(n2 - 2))/2", "−z/2 𝒦(«n₁» − 2)"],
  ["lr[mu]*p[nu] + m1^2", "lr[mu]*p[nu]", "l_rμ p_ν + «m₁²»"],
])("in %s, what differs is marked", (formula, other, text) => expect(marked(formula, other)).toBe(text));
