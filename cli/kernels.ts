import { memoise } from "../generator/memoise.js";
import { createIntegrals, type Integrals, type Kernels } from "../runtime/index.js";

/** The kernels that `generate --out folder` wrote, or those of the package. This runs the code in that folder. */
export const readKernels = async (folder?: string | null): Promise<Kernels> =>
  typeof folder === "string"
    ? (await import("./kernel-files.js")).readKernelFiles(folder).kernels
    : (await import("../generated/index.js")).kernels;

export const loadKernels = memoise(readKernels);

export const loadIntegrals = async (folder?: string): Promise<Integrals> =>
  createIntegrals(await loadKernels(folder));
