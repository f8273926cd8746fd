import { memoise } from "../generator/memoise.js";
import { createIntegrals, type Integrals, type Kernels } from "../runtime/index.js";

/** The kernels that `generate --out folder` wrote, or those of the package. This runs the code in that folder. */
export const loadKernels = memoise(async (folder?: string): Promise<Kernels> =>
  folder === undefined
    ? (await import("../generated/index.js")).kernels
    : (await import("./kernel-files.js")).readKernels(folder),
);

export const loadIntegrals = async (folder?: string): Promise<Integrals> =>
  createIntegrals(await loadKernels(folder));
