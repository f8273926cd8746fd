#!/usr/bin/env node
// The commands. flags.ts has their flags. Each loads only what it needs, so that one integral starts quickly.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Command, CommanderError } from "commander";
import type { AnyFormula } from "./common/formula.js";
import { formulasOf, INTEGRALS, TITLES } from "./common/subject.js";
import * as flags from "./flags.js";
import { EXIT, packagePath, reportFailure } from "./process.js";

const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };

const program = new Command("sunsetgen")
  .description(
    "Finite-volume loop integrals of Bijnens, Boström and Lähde (arXiv:1311.3531), with error estimates.",
  )
  .version(version)
  .exitOverride()
  .showHelpAfterError("Add --help for the options and examples.");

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

const command = (usage: string, description: string, addFlags: flags.Flags) =>
  addFlags(program.command(usage).description(description), formulas);

for (const subject of [...INTEGRALS, ...formulas]) {
  const [name, title] =
    typeof subject === "string"
      ? [subject, `${TITLES[subject]} at one point`]
      : [subject.name, subject.title];
  command(name, title, flags.point(subject)).action(async (given) =>
    (await import("./commands/point.js")).runPoint(name, given),
  );
}

command("scan [integral]", "vary one input over a range (default: of the sunset)", flags.scan).action(
  async (name, given) => (await import("./commands/scan.js")).runScan(name ?? "sunset", given),
);

command("batch <file>", "many points from a table or from JSON; - reads standard input", flags.batch).action(
  async (file, given) => (await import("./commands/batch.js")).runBatch(file, given),
);

command("page", "write the calculator, one HTML file that works offline", flags.page).action(async (given) =>
  (await import("./commands/page.js")).runPage(given),
);

command("export <formula>", "write a formula as standalone C or Python", flags.exporting).action(
  async (name, given) => (await import("./commands/export.js")).runExport(name, given),
);

command("paper", "the paper's tables beside the computed values", flags.paper).action(async (given) =>
  (await import("./commands/paper.js")).runPaper(given),
);

command("audit", "derive every formula, and hold the paper against it", flags.audit).action(async (given) =>
  (await import("./commands/audit.js")).runAudit(given),
);

command("show <component>", "print an integrand and where it came from, or a formula", flags.show).action(
  async (name, given) => (await import("./commands/show.js")).runShow(name, given),
);

command(
  "copy-spec <dir>",
  "copy the specs to a new folder, to correct or extend them",
  flags.copySpec,
).action(async (folder) => (await import("./commands/copy-spec.js")).runCopySpec(folder));

command("generate", "turn the specs into kernels", flags.generate).action(async (given) =>
  (await import("./commands/generate.js")).runGenerate(given),
);

flags.overview(program, formulas);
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
