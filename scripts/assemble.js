// Assembles runtime/rows/rows.wat into the module that the runtime imports.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import wabt from "wabt";

const folder = new URL("../runtime/rows/", import.meta.url);
export const target = new URL("assembled.ts", folder);

export async function assemble() {
  const { buffer } = (await wabt())
    .parseWat("rows.wat", readFileSync(new URL("rows.wat", folder)))
    .toBinary({});
  return `// Assembled from rows.wat by scripts/assemble.js. Do not edit.\nexport const ROWS_WASM: string =\n  "${Buffer.from(buffer).toString("base64")}";\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(target, await assemble());
