// Builds dist/. The code is bundled, because loading its modules one by one takes longer than an integral.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "rolldown";
import { minifySync } from "rolldown/utils";

const ENTRIES = ["index", "runtime/index", "generated/index", "cli/main", "cli/batch/compute"];

/**
 * Every command waits for the kernels to be parsed. Their readable form is in generated/.
 * @type {import("rolldown").Plugin}
 */
const shortenKernels = {
  name: "shorten-kernels",
  renderChunk: (code, { fileName, moduleIds }) =>
    moduleIds.some((id) => /generated[\\/]theta/.test(id))
      ? minifySync(fileName, code, { module: true }).code
      : null,
};

rmSync("dist", { recursive: true, force: true });
// Unlike esbuild, rolldown keeps a constant constant, which V8 then compiles into the hot loops.
await build({
  input: Object.fromEntries(ENTRIES.map((name) => [name, `${name}.ts`])),
  external: (id, importer) => importer !== undefined && /^[\w@]/.test(id) && !/^\w:/.test(id),
  platform: "node",
  plugins: [shortenKernels],
  output: { dir: "dist", chunkFileNames: "chunks/[name]-[hash].js", minify: false, comments: false },
});
chmodSync("dist/cli/main.js", 0o755);
await import("./build-page.js");
// The type declarations.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], {
  stdio: ["ignore", 2, 2],
});
