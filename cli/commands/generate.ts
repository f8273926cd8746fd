import { existsSync } from "node:fs";
import { generate } from "../../generator/generate.js";
import { staleFiles, writeFolder } from "../../generator/output.js";
import { citation } from "../../generator/spec/spec.js";
import { InputError } from "../../runtime/api/types.js";
import { EXIT, packagePath, warn, refuseDash } from "../process.js";

export async function runGenerate(flags: {
  spec?: string;
  out?: string;
  check?: boolean;
  asPrinted?: boolean;
}): Promise<void> {
  refuseDash(flags.out);
  if (flags.out === undefined && !flags.check) {
    if (flags.asPrinted)
      throw new InputError("--as-printed needs --out DIR, so that the correct kernels stay");
    if (!existsSync(packagePath("tsconfig.json")))
      throw new InputError("an installed sunsetgen needs --out DIR; then use --kernels DIR");
  }
  const out = flags.out ?? packagePath("generated");
  const { files, unusable } = await generate(flags.spec ?? packagePath("spec"), {
    asPrinted: flags.asPrinted,
    base: packagePath("spec"),
  });
  if (unusable.length > 0) warn("These entries give no kernel as printed, and stay corrected:");
  for (const { entry, cause } of unusable) warn(`  ${citation(entry)} ${entry.key}: ${cause}`);

  if (flags.check) {
    const stale = staleFiles(out, files);
    warn(stale.length > 0 ? `${out} is stale: ${stale.join(", ")}` : `${out} is up to date.`);
    if (stale.length > 0) process.exitCode = EXIT.checkFailed;
    return;
  }
  writeFolder(out, files);
  warn(
    `Wrote ${files.size} files to ${out}. ${flags.out ? `Use them with --kernels ${out}` : "Run npm run build to use them"}.`,
  );
}
