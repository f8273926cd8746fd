// What the tests of formulas share.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { kernels } from "../dist/generated/index.js";
import { createIntegrals } from "../dist/runtime/index.js";
import { inMemory } from "../generator/backends/typescript/in-memory.js";
import { lower } from "../generator/lower/program.js";
import { Sources } from "../generator/sources.js";
import { readSpec } from "../generator/spec/read.js";
import { scratch } from "./helpers.js";

export const SU3 = {
  mpi: 0.2,
  mK: 0.45,
  Fpi: 0.1,
  L: 17,
  mu: 0.77,
  ...kernels.formulas.su3.constants.values,
};

/** A folder with the formula `mine`, whose groups start on line 3 of mine.yaml. */
export function folderWith(groups) {
  const folder = scratch();
  writeFileSync(join(folder, "mine.yaml"), `format: 1\nformula mine:\n${groups.replace(/^\n/, "")}\n`);
  return folder;
}

export const lowered = (groups) =>
  inMemory(lower(new Sources(readSpec(folderWith(groups), "spec")))).formulas.mine;

/** The formula as a function, with the integrals that ship. */
export const compiled = (groups) => createIntegrals({ ...kernels, formulas: { mine: lowered(groups) } }).mine;

/** Outputs of the masses m, b and c at the momentum q, from their dimension and text. */
export const withOutputs = (outputs) =>
  compiled(
    `  inputs: { m: mass, b: mass, c: mass, q: 2 }\n` +
      Object.entries(outputs)
        .map(
          ([name, [dimension, text]]) =>
            `  output ${name}: { dimension: ${dimension}, p^2: q, finite-volume: "${text}" }`,
        )
        .join("\n"),
  );
