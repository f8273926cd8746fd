// The spec as the paper prints it, as far as that gives kernels at all.
import { lower } from "./lower/program.js";
import { Sources } from "./sources.js";
import { type Entry, isOfFormulas, type Spec, SpecError } from "./spec/spec.js";

export interface Unusable {
  readonly entry: Entry;
  readonly cause: string;
}

export const feedsKernels = (entry: Pick<Entry, "section">) =>
  !entry.section.startsWith("claims") && !isOfFormulas(entry);

/** Why the printed form of this entry gives no kernel, if it does not. */
export function faultAsPrinted(spec: Spec, entry: Entry): string | undefined {
  try {
    const { theta } = lower(new Sources(spec.asPrinted([entry]))).families;
    // The theta lowering is the strictest, and the paper's tables end at double poles.
    const family = entry.section === "one-loop" ? theta.bubble : theta[entry.section as keyof typeof theta];
    for (const [poles, lowerCase] of Object.entries(family?.cases ?? {}))
      if (!/[3-9]/.test(poles)) lowerCase();
    return undefined;
  } catch (error) {
    if (!(error instanceof SpecError)) throw error;
    return error.cause instanceof Error ? error.cause.message : error.message;
  }
}

export function printedSpec(spec: Spec): { spec: Spec; unusable: Unusable[] } {
  const errata = spec.entries.filter((entry) => entry.erratum && feedsKernels(entry));
  const unusable = errata.flatMap((entry) => {
    const cause = faultAsPrinted(spec, entry);
    return cause ? [{ entry, cause }] : [];
  });
  return {
    spec: spec.asPrinted(errata.filter((entry) => !unusable.some((other) => other.entry === entry))),
    unusable,
  };
}
