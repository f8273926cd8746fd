import { cpSync, existsSync, readdirSync } from "node:fs";
import { InputError } from "../../runtime/api/types.js";
import { packagePath, warn, refuseDash } from "../process.js";

export function runCopySpec(folder: string): void {
  refuseDash(folder);
  if (existsSync(folder) && readdirSync(folder).length > 0)
    throw new InputError(`${folder} is not empty; choose a new folder`);
  cpSync(packagePath("spec"), folder, { recursive: true });
  warn(`Copied the specs to ${folder}. After editing: sunsetgen generate --spec ${folder} --out KERNELS`);
}
