import { join } from "node:path";
import { agrees, cellsOf, claimsValue, computeCell, settingsOf } from "../../generator/spec/cells.js";
import { readSpec } from "../../generator/spec/read.js";
import { at, citation, type Entry } from "../../generator/spec/spec.js";
import { signed, table } from "../common/format.js";
import { loadIntegrals } from "../kernels.js";
import { EXIT, packagePath, print, saveFile, refuseDash } from "../process.js";

export async function runPaper(flags: { out?: string; kernels?: string }): Promise<void> {
  refuseDash(flags.out);
  const spec = readSpec(packagePath("spec"));
  const integrals = await loadIntegrals(flags.kernels);
  const count = { agree: 0, misprint: 0, differ: 0 };

  function row(entry: Entry): string[] {
    const value = at(entry, () => computeCell(spec, entry, integrals));
    const printed = entry.erratum?.printed ?? entry.formula;
    const cells = [
      entry.key,
      signed(printed.startsWith("dash") ? "–" : printed),
      signed(value === undefined ? "–" : value === 0 ? "0" : value.toExponential(6)),
    ];
    if (value === undefined || !claimsValue(printed))
      return [...cells, printed.replace(/^dash \((.*)\)$/, "$1")];
    const verdict = agrees(printed, value)
      ? "agree"
      : entry.erratum && agrees(entry.formula, value)
        ? "misprint"
        : "differ";
    count[verdict]++;
    return [...cells, { agree: "✓", misprint: "misprint in the paper", differ: "DIFFERS" }[verdict]];
  }

  print(
    "Bijnens, Boström, Lähde: Two-loop Sunset Integrals at Finite Volume (arXiv:1311.3531). All in powers of GeV.",
  );
  const cells = cellsOf(spec);
  for (const equation of new Set(cells.map((entry) => entry.equation))) {
    const caption = [...settingsOf(spec, { equation, key: "" })].filter(([name]) => name !== "component");
    print(`\n${citation({ equation })}: ${caption.map((setting) => setting.join(" = ")).join(", ")}\n`);
    print(
      table([
        ["", " paper", " computed", ""],
        ...cells.filter((entry) => entry.equation === equation).map(row),
      ]),
    );
  }
  print(
    `\n${count.agree} values agree to the last printed digit, ${count.misprint} are known misprints, ${count.differ} differ.`,
  );
  if (count.differ > 0) process.exitCode = EXIT.checkFailed;

  if (flags.out === undefined) return;
  const { paperFigures } = await import("../common/plot/figures.js");
  paperFigures(integrals).forEach((svg, k) => saveFile(join(flags.out ?? "", `figure-${k + 1}.svg`), svg));
}
