// The generator from end to end: read, check, lower, emit.
import { emit } from "./backends/typescript/emit.js";
import { lower } from "./lower/program.js";
import { printedSpec, type Unusable } from "./printed.js";
import { Sources } from "./sources.js";
import { readSpec } from "./spec/read.js";

export interface Generated {
  /** The text of each file, by its path in the output folder. */
  readonly files: ReadonlyMap<string, string>;
  /** With `asPrinted`: the entries whose printed form gives no kernel, and which stay corrected. */
  readonly unusable: readonly Unusable[];
}

/** `base` is the spec that completes a folder of formulas. */
export async function generate(
  specFolder: string,
  { asPrinted = false, base }: { asPrinted?: boolean; base?: string } = {},
): Promise<Generated> {
  // YAML to entries that know their equation, file and line.
  const written = readSpec(specFolder, base);
  const { spec, unusable } = asPrinted ? printedSpec(written) : { spec: written, unusable: [] };
  // Entries to exact, checked polynomials. What the tables lack is derived.
  const sources = new Sources(spec);
  // Project onto components, differentiate, and lower to theta sums, Bessel sums and L = ∞.
  const program = lower(sources);
  // Factor, hoist and print.
  return { files: await emit(program), unusable };
}
