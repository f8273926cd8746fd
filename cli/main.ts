#!/usr/bin/env node
// The command line. Each command loads only what it needs, so that one integral starts quickly.
import { readFileSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import type { IntegralName } from "../runtime/kernels.js";
import { DERIVATIVES, PARTS } from "../runtime/api/types.js";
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

const KERNELS = ["--kernels <dir>", "use the kernels that `generate --out DIR` wrote"] as const;
const SPEC = ["--spec <dir>", "the spec folder (default: the one that comes with sunsetgen)"] as const;

function withPointOptions(command: Command, integrals: IntegralName[]): Command {
  const all = (lists: Record<IntegralName, readonly string[]>) =>
    [...new Set(integrals.flatMap((name) => lists[name]))].join(", ");
  if (integrals.includes("tadpole")) {
    command
      .option("--mass <m>", "the tadpole's mass: 0.1395 or 139.5MeV")
      .option("--power <n>", "the power of its propagator (default: 1)")
      .option("--twist <angles>", "its three twist angles: 0,0,pi/2");
  }
  if (integrals.some((name) => name !== "tadpole")) {
    command
      .option("--masses <list>", "masses, not squared: 139.5MeV,150MeV,495MeV")
      .option("--poles <list>", "powers of the propagators, or the sunset's index 1-8 (default: all 1)")
      .option("--p2 <value>", "Euclidean p², which is -M² on shell")
      .option("--on-shell <M>", "instead of --p2: a mass, or m1, m2 or m3")
      .option("--frame <d>", "three integers; the momentum is 2πd/L plus the twists")
      .option("--twists <angles>", "three angles for each propagator: 0,0,pi/2:0,0,0:0,0,0");
  }
  return command
    .option("--L <length>", "the side of the box, or three sides: 3fm (a bare number is in 1/GeV)")
    .option("--mL <x>", "instead of --L: the side times the lightest mass")
    .option("--mu <scale>", "the subtraction scale (default: 0.77 GeV)")
    .option("--method <name>", "theta or bessel (default: theta)")
    .option("--tolerance <relative>", "(default: 1e-8)")
    .option("--components <list>", "such as H,H21 (default: all)")
    .option("--derivative <name>", all(DERIVATIVES))
    .option("--convention <name>", "euclidean or minkowski (default: euclidean)")
    .option("--part <name>", all(PARTS))
    .option(...KERNELS);
}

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
for (const integral of ["tadpole", "bubble", "sunset"] as const) {
  const [description, ...examples] = POINTS[integral];
  withExamples(withPointOptions(program.command(integral).description(description), [integral]), ...examples)
    .option("--gradient", "also give the derivatives by every input")
    .option("--json", "print the library's result")
    .action(async (flags) => (await import("./point.js")).runPoint(integral, flags));
}

withExamples(
  withPointOptions(
    program.command("scan [integral]").description("vary one input over a range (default: of the sunset)"),
    ["tadpole", "bubble", "sunset"],
  )
    .requiredOption("--vary <input>", "mL, L, p2, a mass (m1, m2, m3), or a twist angle such as theta1z")
    .requiredOption("--from <value>", "the first value, with a unit if you like")
    .requiredOption("--to <value>", "the last value")
    .option("--points <n>", "how many values", "21")
    .option("--ratio", "divide by the value at infinite volume")
    .addOption(new Option("--format <name>", "of the output").choices(["table", "csv"]).default("table"))
    .option("--plot <file.svg>", "also draw the values")
    .action(async (integral, flags) => (await import("./scan.js")).runScan(integral ?? "sunset", flags)),
  "scan --masses 0.135,0.135,0.495 --on-shell m3 --vary mL --from 2 --to 6 --ratio --plot kaon.svg",
  "scan tadpole --mass 135MeV --L 3fm --vary theta1z --from 0 --to 2pi --components A,r3 --format csv",
);

withExamples(
  program
    .command("batch <file>")
    .description("many points from a CSV, a whitespace table or JSON Lines; - reads standard input")
    .addOption(
      new Option("--format <name>", "of the output (default: like the input)").choices(["csv", "jsonl"]),
    )
    .option("--out <file>", "write there instead of to standard output")
    .option("--jobs <n>", "worker threads", "1")
    .addOption(
      new Option("--decimal <mark>", "what 1,234 or 1.234 means, where the file leaves it open").choices([
        "point",
        "comma",
      ]),
    )
    .option("--encoding <name>", "of a file that is not Unicode (default: windows-1252)")
    .option("--integral <name>", "for table rows that name none (default: sunset)")
    .option("--components <list>", "for table rows (default: all)")
    .option("--tolerance <relative>", "for table rows that give none (default: 1e-8)")
    .option(...KERNELS)
    .action(async (file, flags) => (await import("./batch/run.js")).runBatch(file, flags)),
  "batch ensembles.csv --out corrections.csv --jobs 2",
  "batch - --format jsonl < points.jsonl",
);

withExamples(
  program
    .command("paper")
    .description("the paper's tables beside the computed values")
    .option("--out <dir>", "also redraw its figures there")
    .option(...KERNELS)
    .action(async (flags) => (await import("./paper.js")).runPaper(flags)),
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
    .action(async (flags) => (await import("./generate.js")).runGenerate(flags)),
  "generate --spec my-spec --out my-kernels",
  "generate --as-printed --out printed-kernels",
);

withExamples(
  program
    .command("copy-spec <dir>")
    .description("copy the specs to a new folder, to correct or extend them")
    .action(async (folder) => (await import("./copy-spec.js")).runCopySpec(folder)),
  "copy-spec my-spec",
);

withExamples(
  program
    .command("audit")
    .description("derive every formula, and hold the paper against it")
    .option(...SPEC)
    .option("--html <file>", "write a typeset report")
    .option("--markdown <file>", "write the list of misprints")
    .option("--json", "print all findings")
    .action(async (flags) => (await import("./audit.js")).runAudit(flags)),
  "audit --html audit.html",
);

withExamples(
  program
    .command("show <component>")
    .description("print an integrand, and where it came from")
    .option("--poles <list>", "powers of the propagators, or the sunset's index 1-8 (default: all 1)")
    .addOption(new Option("--method <name>").choices(["theta", "bessel"]).default("theta"))
    .addOption(
      new Option("--part <name>", "of the sunset (default: rH, rG and rs)").choices([
        "rH",
        "rG",
        "rs",
        "divergent",
      ]),
    )
    .addOption(new Option("--derivative <name>").choices(["p2"]))
    .addOption(
      new Option("--integral <name>", "for a Cartesian component (default: sunset)").choices([
        "tadpole",
        "bubble",
        "sunset",
      ]),
    )
    .option("--general", "the form for any frame, not the one at rest")
    .addOption(new Option("--format <name>").choices(["text", "latex", "ts", "typescript"]).default("text"))
    .option(...SPEC)
    .action(async (component, flags) => (await import("./show.js")).runShow(component, flags)),
  "show H26 --poles 1,2,1 --method bessel",
  "show r1s2 --part rs --format latex",
);

withExamples(program, "paper", POINTS.sunset[1], "audit --html audit.html");

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else reportFailure(error);
}
