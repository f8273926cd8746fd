// The flags and examples of each command. Those that describe a point are in point-flags.ts.
import { type Command, Option } from "commander";
import type { IntegralName } from "../runtime/kernels.js";
import type { AnyFormula } from "./common/formula.js";
import { INTEGRALS, type Subject } from "./common/subject.js";
import { KERNELS, withPointOptions } from "./point-flags.js";

export type Flags = (command: Command, formulas: readonly AnyFormula[]) => Command;

const SPEC = ["--spec <dir>", "the spec folder (default: the one that comes with sunsetgen)"] as const;

const examples = (...lines: string[]) =>
  ["after", `\nExamples:\n${lines.map((line) => `  sunsetgen ${line}`).join("\n")}`] as const;

const POINTS: Record<IntegralName, string[]> = {
  tadpole: ["tadpole --mass 139.5MeV --L 3fm", "tadpole --mass 0.135 --mL 4 --twist 0,0,pi/2"],
  bubble: ["bubble --masses 139.5MeV,495MeV --on-shell m1 --L 3fm --poles 2,1"],
  sunset: [
    "sunset --masses 139.5MeV,150MeV,495MeV --p2 -0.16 --L 3fm --poles 1,2,1",
    "sunset --masses 0.135,0.135,0.495 --on-shell 0.495 --mL 4 --derivative p2 --json",
    "sunset --masses 0.135,0.135,0.135 --on-shell m1 --mL 4 --frame 0,0,1 --components H,r3",
  ],
};

export const point =
  (subject: Subject): Flags =>
  (command) =>
    (typeof subject === "string"
      ? withPointOptions(command, [subject]).addHelpText(...examples(...POINTS[subject]))
      : withPointOptions(command, [], [subject])
    )
      .option("--gradient", "also give the derivatives by every input")
      .option("--json", "print the library's result");

export const scan: Flags = (command, formulas) =>
  withPointOptions(command, INTEGRALS, formulas)
    .requiredOption(
      "--vary <input>",
      "mL, L, p2, a mass (m1, m2, m3), a twist angle such as theta1z, or an input of a formula",
    )
    .requiredOption("--from <value>", "the first value, with a unit if you like")
    .requiredOption("--to <value>", "the last value")
    .option("--points <n>", "how many values", "21")
    .option("--ratio", "divide by the value at infinite volume")
    .addOption(new Option("--format <name>", "of the output").choices(["table", "csv"]).default("table"))
    .option("--plot <file.svg>", "also draw the values")
    .addHelpText(
      ...examples(
        "scan --masses 0.135,0.135,0.495 --on-shell m3 --vary mL --from 2 --to 6 --ratio --plot kaon.svg",
        "scan tadpole --mass 135MeV --L 3fm --vary theta1z --from 0 --to 2pi --components A,r3 --format csv",
        "scan su2 --mpi 135MeV --Fpi 92.2MeV --vary mL --from 2 --to 6 --plot orders.svg",
      ),
    );

export const batch: Flags = (command, formulas) =>
  withPointOptions(
    command
      .option("--integral <name>", "or formula, for rows that name none (default: sunset)")
      .option("--ignore <titles>", "pass these columns through, whatever they are called")
      .addOption(
        new Option("--format <name>", "of the output (default: by --out, or like the input)").choices([
          "csv",
          "jsonl",
        ]),
      )
      .option("--json", "the same as --format jsonl")
      .option("--out <file>", "write there instead of to standard output")
      .option("--gradient", "also give the derivatives by every input")
      .option("--sigmas", "write the columns for uncertainties, even if the first rows have none")
      .option("--quiet", "do not say how the table was read; warnings stay")
      .option("--jobs <n>", "worker threads", "1")
      .option("--shard <I/N>", "compute every Nth row, from the Ith on")
      .addOption(
        new Option("--decimal <mark>", "what 1,234 or 1.234 means, where the file leaves it open").choices([
          "point",
          "comma",
        ]),
      )
      .option("--encoding <name>", "of a file that is not Unicode (default: windows-1252)")
      .optionsGroup("For all rows of a table. Where a number may stand, so may a column's title:"),
    INTEGRALS,
    formulas,
  ).addHelpText(
    ...examples(
      "batch ensembles.csv --integral su3 --out corrections.csv",
      "batch ensembles.tex --masses mpi,mpi,mK --on-shell mK --L Ns --a 0.064fm",
      "batch - --format jsonl < points.jsonl",
    ),
  );

export const page: Flags = (command) =>
  command
    .requiredOption("--out <file.html>", "where it goes")
    .option(...KERNELS)
    .addHelpText(...examples("page --out calculator.html"));

export const exporting: Flags = (command) =>
  command
    .requiredOption("--out <file>", "ends in .py, or in .c, which also writes a header")
    .option(
      "--range <name=low:high>",
      "of an input that an integral depends on, and of L or mL; repeat it",
      (text, all: string[]) => [...all, text],
      [],
    )
    .option("--components <list>", "such as mpi2,Fpi (default: all)")
    .option("--part <name>", "of the formula (default: finite-volume)")
    .option("--frame <d>", "three integers, which the export then always has")
    .option("--tolerance <relative>", "the error to stay within", "1e-6")
    .option(...KERNELS)
    .addHelpText(
      ...examples(
        "export su3 --components FK --range mpi=0.13:0.42 --range mK=0.42:0.55 --range mL=3:7 --out fk.py",
      ),
    );

export const paper: Flags = (command) =>
  command
    .option("--out <dir>", "also redraw its figures there")
    .option(...KERNELS)
    .addHelpText(...examples("paper --out figures"));

export const audit: Flags = (command) =>
  command
    .option(...SPEC)
    .option("--paper <file>", "also hold the spec against the paper's LaTeX: a .tex file, or arXiv's archive")
    .option("--html <file>", "write a typeset report")
    .option("--markdown <file>", "write the list of misprints")
    .option("--json", "print all findings")
    .addHelpText(...examples("audit --html audit.html", "audit --paper 1311.3531.tar.gz"));

export const show: Flags = (command) =>
  command
    .option("--poles <list>", "powers of the propagators, or the sunset's index 1-8 (default: all 1)")
    .addOption(new Option("--method <name>").choices(["theta", "bessel"]).default("theta"))
    .option("--part <name>", "of a formula, or of the sunset: rH, rG, rs or divergent")
    .addOption(new Option("--derivative <name>").choices(["p2"]))
    .option("--integral <name>", "whose Cartesian component or output is meant (default: sunset)")
    .option("--general", "the form for any frame, not the one at rest")
    .addOption(new Option("--format <name>").choices(["text", "latex", "ts", "typescript"]).default("text"))
    .option(...SPEC)
    .option(KERNELS[0], "show a formula of these kernels")
    .addHelpText(
      ...examples(
        "show H26 --poles 1,2,1 --method bessel",
        "show r1s2 --part rs --format latex",
        "show FK --part p4",
      ),
    );

export const copySpec: Flags = (command) => command.addHelpText(...examples("copy-spec my-spec"));

export const generate: Flags = (command) =>
  command
    .option(...SPEC)
    .option("--out <dir>", "where the kernels go (default, in a clone: generated/)")
    .option("--check", "write nothing; exit 1 if the kernels there are stale")
    .option("--as-printed", "use the paper's entries without the corrections")
    .addHelpText(
      ...examples("generate --spec my-spec --out my-kernels", "generate --as-printed --out printed-kernels"),
    );

export const overview: Flags = (command) =>
  command.addHelpText(
    ...examples(
      "su3 --mpi 135MeV --mK 495MeV --Fpi 92.2MeV --L 5fm",
      "page --out calculator.html",
      POINTS.sunset[0],
      "audit --html audit.html",
    ),
  );
