// Writes the calculator: the built page of cli/page/, with a set of kernels in its worker.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { createIntegrals, InputError } from "../../runtime/index.js";
import { readKernelFiles } from "../kernel-files.js";
import { catalogueOf } from "../page/catalogue.js";
import type { Payload } from "../page/messages.js";
import { packagePath, refuseToReplace, saveFile } from "../process.js";

const MARK = "Written by sunsetgen";

export function runPage(flags: { out: string; kernels?: string }): void {
  if (flags.out !== "-" && !/\.html?$/i.test(flags.out))
    throw new InputError(`--out is ${flags.out}, but must be a file that ends in .html`);
  refuseToReplace(flags.out, MARK);
  const { kernels, script } = readKernelFiles(flags.kernels ?? packagePath("generated"));
  // Kernels of another format are refused here, and not in the browser.
  createIntegrals(kernels);
  const read = (path: string) => readFileSync(packagePath(path), "utf8");
  const payload: Payload = {
    catalogue: catalogueOf(kernels, {
      su: read("examples/lattice.csv"),
      sunset: read("examples/ensembles.csv"),
    }),
    kernels: flags.kernels && basename(resolve(flags.kernels)),
    worker: `const KERNELS = ${script};\n${read("dist/page/worker.js")}`,
  };
  // Packed, no text of a user's spec can end the element that holds it.
  const packed = gzipSync(JSON.stringify(payload)).toString("base64");
  const page = read("dist/page/page.html").replace("<!-- payload -->", packed);
  saveFile(flags.out, `<!-- ${MARK} -->${page}`);
}
