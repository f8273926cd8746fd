import { basename, extname } from "node:path";
import { isatty } from "node:tty";
import { emitC } from "../../generator/backends/c/emit.js";
import { emitPython } from "../../generator/backends/python/emit.js";
import type { ExportRequest } from "../../generator/export/domain.js";
import { type Exported, exportFormula } from "../../generator/export/export.js";
import type { Interval } from "../../generator/export/standalone.js";
import { InputError } from "../../runtime/api/types.js";
import { refuse, shown } from "../../runtime/api/validate.js";
import type { AnyFormula } from "../common/formula.js";
import { kindOf } from "../common/lattice.js";
import { componentNames } from "../common/request.js";
import { formulasOf } from "../common/subject.js";
import { itemsWithUnits, quantities, quantity } from "../common/units.js";
import { loadKernels } from "../kernels.js";
import { refuseToReplace, saveFile, warn } from "../process.js";
import { Progress } from "../progress.js";

interface Flags {
  out: string;
  range: string[];
  components?: string;
  part?: string;
  frame?: string;
  tolerance: string;
  kernels?: string;
}

const MARK = "Exported by sunsetgen. Do not edit.";

function readRanges(texts: readonly string[], { inputs }: AnyFormula): Record<string, Interval> {
  const ranges = new Map<string, Interval>();
  for (const text of texts) {
    const [name, ends = ""] = text.split("=").map((side) => side.trim());
    const input = Object.hasOwn(inputs, name)
      ? inputs[name]
      : { dimension: name === "L" ? -1 : Number(name === "mu"), isPositive: true };
    const [low, high, more] = ends.includes(":")
      ? itemsWithUnits(name, ends).map((end) => quantity(name, end, kindOf(input.dimension)))
      : [];
    if (!(low < high) || more !== undefined || (input.isPositive && low <= 0))
      throw new InputError(
        `--range is ${shown(text)}, but must be NAME=LOW:HIGH, with ${input.isPositive ? "0 < " : ""}LOW < HIGH`,
      );
    if (ranges.has(name)) throw new InputError(`${name} has two ranges`);
    ranges.set(name, { low, high });
  }
  return Object.fromEntries(ranges);
}

function commentOf(
  { formula, part, frame, ranges, tolerance }: ExportRequest,
  { standalone, error, points }: Exported,
): string[] {
  const quoted = (word: string) =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'"'"'`)}'`;
  const fixed = standalone.inputs
    .filter(({ use }) => use === "fixed")
    .map(({ name }) => `${name} = ${formula.inputs[name].fallback}`);
  const short = (value: number) => Number(value.toPrecision(10));
  return [
    MARK,
    "",
    `Formula: ${formula.name}, ${formula.title}.`,
    `Gives: the part ${part ?? "finite-volume"} of ${Object.keys(standalone.outputs).join(", ")}, in a cube ${frame ? `with the frame ${frame.join()}` : "at rest"}${fixed.map((text) => `, with ${text}`).join("")}.`,
    ...(formula.note ? [`Note: ${formula.note}`] : []),
    `Ranges, in powers of GeV: ${
      Object.entries(ranges)
        .map(([name, { low, high }]) => `${name} from ${short(low)} to ${short(high)}`)
        .join("; ") || "none"
    }.`,
    `Error: at most ${error.toExponential(1)} of the size of the terms at ${points} random points; the tolerance is ${tolerance.toExponential()}.`,
    `Command: sunsetgen ${process.argv.slice(2).map(quoted).join(" ")}`,
  ];
}

export async function runExport(name: string, flags: Flags): Promise<void> {
  const { out } = flags;
  const language = extname(out);
  const stem = basename(out, language);
  if (language !== ".c" && language !== ".py") refuse("--out", out, "a file that ends in .c or .py");
  if (language === ".c" && !/^[\w.-]+$/.test(stem))
    refuse("--out", out, "named with letters, digits, _ and - alone, as it names the function");
  const header = out.replace(/c$/, "h");
  for (const path of [out, header]) refuseToReplace(path, MARK);
  const kernels = await loadKernels(flags.kernels);
  const formulas = formulasOf(kernels);
  const formula =
    formulas.find((one) => one.name === name) ??
    refuse("the formula", name, `one of ${formulas.map((one) => one.name).join(", ")}`);
  const request = {
    formula,
    part: flags.part,
    components: flags.components === undefined ? undefined : componentNames(flags.components),
    frame: flags.frame === undefined ? undefined : quantities("frame", flags.frame, "number"),
    ranges: readRanges(flags.range, formula),
    tolerance: quantity("tolerance", flags.tolerance, "number"),
  };
  const progress = new Progress(isatty(2));
  let exported: Exported;
  try {
    exported = exportFormula(kernels, request, (stage, share) => progress.show(stage, share));
  } finally {
    progress.hide();
  }
  const comment = commentOf(request, exported);
  if (language === ".py") saveFile(out, emitPython(exported.standalone, comment));
  else {
    const files = emitC(
      exported.standalone,
      `${name}_${stem.replace(/\W/g, "_")}`,
      basename(header),
      comment,
    );
    saveFile(out, files.source);
    saveFile(header, files.header);
  }
  warn(comment.find((line) => line.startsWith("Error"))?.replace("Error:", "It errs by") ?? "");
}
