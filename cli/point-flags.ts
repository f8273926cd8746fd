// The flags that describe a point.
import { type Command, Option } from "commander";
import { DERIVATIVES, PARTS } from "../runtime/api/types.js";
import type { IntegralName } from "../runtime/kernels.js";
import type { AnyFormula } from "./common/formula.js";

export const KERNELS = ["--kernels <dir>", "use the kernels that `generate --out DIR` wrote"] as const;

const UNITS: Partial<Record<number, string>> = { 0: "a number", 1: "in GeV, or as in 135MeV", 2: "in GeV²" };

const COMPONENTS = { tadpole: "A,A22", bubble: "B,B1", sunset: "H,H21" };
const PART_NOTES: Partial<Record<string, string>> = {
  "finite-volume": " (the correction; default)",
  "infinite-volume": " (the finite part at L = ∞)",
  epsilon: " (the O(ε) term)",
  divergent: " (what multiplies 1/ε)",
  t: " (one line wound round the box)",
  rs: " (more lines wound)",
  rH: " (the two pieces of r)",
};

function describeInput(name: string, { inputs, constants }: AnyFormula): string {
  const { dimension, fallback } = inputs[name];
  const given = fallback ?? (constants?.values[name] === undefined ? undefined : "the published value");
  return `${UNITS[dimension] ?? `in GeV^${dimension}`}${given ? ` (default: ${given})` : ""}`;
}

export function withPointOptions(
  command: Command,
  integrals: readonly IntegralName[],
  formulas: readonly AnyFormula[] = [],
): Command {
  const all = (lists: Record<IntegralName, readonly string[]>) => integrals.flatMap((name) => lists[name]);
  const listed = (names: string[]) => [...new Set(names)].join(", ");
  const has = (name: string) => command.options.some((option) => option.attributeName() === name);
  const hasMomentum = integrals.some((name) => name !== "tadpole");
  if (integrals.includes("tadpole")) {
    command
      .option("--mass <m>", "the tadpole's mass: 0.1395 or 139.5MeV")
      .option("--power <n>", "the power of its propagator (default: 1)")
      .option("--twist <angles>", "its three twist angles: 0,0,pi/2");
  }
  if (hasMomentum) {
    command
      .option("--masses <list>", "masses, not squared: 139.5MeV,150MeV,495MeV")
      .option("--poles <list>", "powers of the propagators, or the sunset's index 1-8 (default: all 1)")
      .option("--p2 <value>", "Euclidean p², which is -M² on shell")
      .option("--on-shell <M>", "instead of --p2: a mass, or m1, m2 or m3")
      .option("--twists <angles>", "three angles for each propagator: 0,0,pi/2:0,0,0:0,0,0");
  }
  for (const formula of formulas) {
    for (const name of Object.keys(formula.inputs).filter((input) => !has(input))) {
      const owners =
        integrals.length > 0
          ? `for ${listed(formulas.flatMap((one) => (name in one.inputs ? one.name : [])))}: `
          : "";
      command.option(`--${name} <value>`, owners + describeInput(name, formula));
    }
    // These are taken so that they can be refused with the reason.
    for (const name of ["twist", "twists"].filter((flag) => !has(flag)))
      command.addOption(new Option(`--${name} <angles>`).hideHelp());
  }
  if (hasMomentum || formulas.length > 0)
    command.option(
      "--frame <d>",
      `three integers; the momentum is 2πd/L${hasMomentum ? " plus the twists" : ""}`,
    );
  const example =
    integrals.length > 0
      ? COMPONENTS[integrals[integrals.length - 1]]
      : Object.keys(formulas[0].outputs).join();
  const parts = [...all(PARTS), ...formulas.flatMap((formula) => Object.keys(formula.parts))];
  command
    .option("--L <length>", "the side of the box, or three sides: 3fm, 32^3x64 (a bare number is in 1/GeV)")
    .option("--mL <x>", "instead of --L: the side times the lightest mass")
    .option("--a <spacing>", "0.06fm, or its inverse, 3.3GeV; bare numbers are then in lattice units")
    .option("--mu <scale>", "the subtraction scale (default: 0.77 GeV)")
    .option("--method <name>", "theta or bessel (default: theta)")
    .option("--tolerance <relative>", "the relative error to reach (default: 1e-8)")
    .option("--components <list>", `such as ${example} (default: all)`)
    .option(
      "--part <name>",
      `which part of the result: ${listed(parts.map((part) => part + (PART_NOTES[part] ?? "")))}`,
    );
  if (integrals.length > 0) {
    command
      .option(
        "--derivative <name>",
        `give the derivative by p² or by a squared mass instead: ${listed(all(DERIVATIVES))}`,
      )
      .option("--convention <name>", "euclidean or minkowski (default: euclidean)");
  }
  return command.option(...KERNELS);
}
