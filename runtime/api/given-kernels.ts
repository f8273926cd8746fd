// What `createIntegrals` was given, checked.
import { KERNEL_FORMAT, type Kernels } from "../kernels.js";
import { InputError } from "./types.js";
import { refuse, shown } from "./validate.js";

/** Kernels, or their module. Importing CommonJS from an ES module wraps the default export once more. */
export type GivenKernels = Kernels | { default: Kernels | { default: Kernels } };
export type KernelsIn<Given> = Given extends Kernels
  ? Given
  : Given extends { default: infer Inner }
    ? KernelsIn<Inner>
    : never;

const REQUIRED = ["format", "poleIndex", "integrals", "sectors", "theta", "bessel", "infinite"];
const WANTED = "the default export of the index.ts that `sunsetgen generate` wrote";

const unwrapped = (value: unknown): unknown => Object(value).default ?? value;

export function readKernels<Given>(given: Given): KernelsIn<Given> {
  const kernels = unwrapped(unwrapped(given));
  if (typeof kernels === "string")
    throw new InputError(`kernels is the text ${shown(kernels)}, but must be ${WANTED}; import that file`);
  if (typeof kernels !== "object" || kernels === null || Array.isArray(kernels))
    refuse("kernels", kernels, WANTED);
  const fields = kernels as Record<string, unknown>;
  if (typeof fields.then === "function") throw new InputError("kernels is a promise; await it first");

  // Another format may have other fields.
  const { format } = fields;
  if (typeof format === "number" && format !== KERNEL_FORMAT) {
    throw new InputError(
      `these kernels have format ${format}, but this version of sunsetgen runs format ${KERNEL_FORMAT}; regenerate them`,
    );
  }
  const lacking = REQUIRED.filter((field) => !fields[field]);
  if (lacking.length > 0)
    throw new InputError(`kernels is an object without ${lacking.join(", ")}, but must be ${WANTED}`);
  if (format !== KERNEL_FORMAT) refuse("kernels.format", format, `the number ${KERNEL_FORMAT}`);
  return kernels as KernelsIn<Given>;
}
