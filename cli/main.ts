#!/usr/bin/env node
// The command line. Each command loads only what it needs, so that one integral starts quickly.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Command, CommanderError, Option } from "commander";
import type { IntegralName } from "../runtime/kernels.js";
import { KERNELS, withPointOptions } from "./flags.js";
import type { AnyFormula } from "./common/formula.js";
import { formulasOf, INTEGRALS } from "./common/subject.js";
import { EXIT, packagePath, reportFailure } from "./process.js";

const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };

const program = new Command("sunsetgen")
  .description(
    "Finite-volume loop integrals of Bijnens, Boström and Lähde (arXiv:1311.3531), with error estimates.",
  )
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help for the options and examples.");

const withExamples = (command: Command, ...examples: string[]) =>
  command.addHelpText(
    "after",
    `\nExamples:\n${examples.map((example) => `  sunsetgen ${example}`).join("\n")}`,
  );

const SPEC = ["--spec <dir>", "the spec folder (default: the one that comes with sunsetgen)"] as const;

/** Each formula is a command, and its inputs are flags. So the kernels are read before the arguments are. */
async function formulasFor([command, ...rest]: string[]): Promise<AnyFormula[]> {
  if (/^(tadpole|bubble|sunset|paper|generate|copy-spec|audit|show|export|page|-V|--version)$/.test(command))
    return [];
  const { values } = parseArgs({ args: rest, options: { kernels: { type: "string" } }, strict: false });
  const { loadKernels } = await import("./kernels.js");
  const kernels = await loadKernels(typeof values.kernels === "string" ? values.kernels : undefined);
  return formulasOf(kernels);
}
const formulas = (await formulasFor(process.argv.slice(2)).catch(reportFailure)) ?? [];

const asPoint = (command: Command) =>
  command
    .option("--gradient", "also give the derivatives by every input")
    .option("--json", "print the library's result")
    .action(async (flags) => (await import("./commands/point.js")).runPoint(command.name(), flags));

const POINTS: Record<IntegralName, [description: string, ...examples: string[]]> = {
  tadpole: [
    "the one-propagator integral at one point",
    "tadpole --mass 139.5MeV --L 3fm",
    "tadpole --mass 0.135 --mL 4 --twist 0,0,pi/2",
  ],
  bubble: [
    "the two-propagator integral at one point",
    "bubble --masses 139.5MeV,495MeV --on-shell m1 --L 3fm --poles 2,1",
  ],
  sunset: [
    "the two-loop sunset integral at one point",
    "sunset --masses 139.5MeV,150MeV,495MeV --p2 -0.16 --L 3fm --poles 1,2,1",
    "sunset --masses 0.135,0.135,0.495 --on-shell 0.495 --mL 4 --derivative p2 --json",
    "sunset --masses 0.135,0.135,0.135 --on-shell m1 --mL 4 --frame 0,0,1 --components H,r3",
  ],
};
for (const integral of INTEGRALS) {
  const [description, ...examples] = POINTS[integral];
  const command = withPointOptions(program.command(integral).description(description), [integral]);
  withExamples(asPoint(command), ...examples);
}
for (const formula of formulas)
  asPoint(withPointOptions(program.command(formula.name).description(formula.title), [], [formula]));

withExamples(
  withPointOptions(
    program.command("scan [integral]").description("vary one input over a range (default: of the sunset)"),
    INTEGRALS,
    formulas,
  )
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
    .action(async (integral, flags) =>
      (await import("./commands/scan.js")).runScan(integral ?? "sunset", flags),
    ),
  "scan --masses 0.135,0.135,0.495 --on-shell m3 --vary mL --from 2 --to 6 --ratio --plot kaon.svg",
  "scan tadpole --mass 135MeV --L 3fm --vary theta1z --from 0 --to 2pi --components A,r3 --format csv",
  "scan su2 --mpi 135MeV --Fpi 92.2MeV --vary mL --from 2 --to 6 --plot orders.svg",
);

withExamples(
  withPointOptions(
    program
      .command("batch <file>")
      .description(
        "many points from a table (CSV, white space, Markdown, LaTeX) or from JSON; - reads standard input",
      )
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
  ).action(async (file, flags) => (await import("./commands/batch.js")).runBatch(file, flags)),
  "batch ensembles.csv --integral su3 --out corrections.csv",
  "batch ensembles.tex --masses mpi,mpi,mK --on-shell mK --L Ns --a 0.064fm",
  "batch - --format jsonl < points.jsonl",
);

withExamples(
  program
    .command("export <formula>")
    .description("write a formula as standalone C or Python, valid over stated ranges")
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
    .action(async (formula, flags) => (await import("./commands/export.js")).runExport(formula, flags)),
  "export su3 --components FK --range mpi=0.13:0.42 --range mK=0.42:0.55 --range mL=3:7 --out fk.py",
);

withExamples(
  program
    .command("paper")
    .description("the paper's tables beside the computed values")
    .option("--out <dir>", "also redraw its figures there")
    .option(...KERNELS)
    .action(async (flags) => (await import("./commands/paper.js")).runPaper(flags)),
  "paper --out figures",
);

withExamples(
  program
    .command("generate")
    .description("turn the specs into kernels")
    .option(...SPEC)
    .option("--out <dir>", "where the kernels go (default, in a clone: generated/)")
    .option("--check", "write nothing; exit 1 if the kernels there are stale")
    .option("--as-printed", "use the paper's entries without the corrections")
    .action(async (flags) => (await import("./commands/generate.js")).runGenerate(flags)),
  "generate --spec my-spec --out my-kernels",
  "generate --as-printed --out printed-kernels",
);

withExamples(
  program
    .command("copy-spec <dir>")
    .description("copy the specs to a new folder, to correct or extend them")
    .action(async (folder) => (await import("./commands/copy-spec.js")).runCopySpec(folder)),
  "copy-spec my-spec",
);

withExamples(
  program
    .command("audit")
    .description("derive every formula, and hold the paper against it")
    .option(...SPEC)
    .option("--paper <file>", "also hold the spec against the paper's LaTeX: a .tex file, or arXiv's archive")
    .option("--html <file>", "write a typeset report")
    .option("--markdown <file>", "write the list of misprints")
    .option("--json", "print all findings")
    .action(async (flags) => (await import("./commands/audit.js")).runAudit(flags)),
  "audit --html audit.html",
  "audit --paper 1311.3531.tar.gz",
);

withExamples(
  program
    .command("show <component>")
    .description("print an integrand and where it came from, or a formula or one of its outputs")
    .option("--poles <list>", "powers of the propagators, or the sunset's index 1-8 (default: all 1)")
    .addOption(new Option("--method <name>").choices(["theta", "bessel"]).default("theta"))
    .option("--part <name>", "of a formula, or of the sunset: rH, rG, rs or divergent")
    .addOption(new Option("--derivative <name>").choices(["p2"]))
    .option("--integral <name>", "whose Cartesian component or output is meant (default: sunset)")
    .option("--general", "the form for any frame, not the one at rest")
    .addOption(new Option("--format <name>").choices(["text", "latex", "ts", "typescript"]).default("text"))
    .option(...SPEC)
    .option(KERNELS[0], "show a formula of these kernels")
    .action(async (component, flags) => (await import("./commands/show.js")).runShow(component, flags)),
  "show H26 --poles 1,2,1 --method bessel",
  "show r1s2 --part rs --format latex",
  "show FK --part p4",
);

withExamples(
  program,
  "su3 --mpi 135MeV --mK 495MeV --Fpi 92.2MeV --L 5fm",
  "paper",
  POINTS.sunset[1],
  "audit --html audit.html",
);

program.on("command:*", ([name]: string[]) =>
  program.error(
    `error: unknown command '${name}'. A formula of your own needs --kernels DIR; the others are ${program.commands.map((command) => command.name()).join(", ")}.`,
  ),
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else reportFailure(error);
}
