// Compiles runtime/simd/vector.as.ts to WebAssembly.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const folder = new URL("../runtime/", import.meta.url);
export const target = new URL("simd/assembled.ts", folder);

const FLAGS =
  "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort= --outFile loops.wasm";

/** @param {string} name */
function readFile(name) {
  if (!name.endsWith(".ts")) return null;
  const text = readFileSync(new URL(name, folder), "utf8");
  // Of a file that is plain TypeScript, only the constants are wanted.
  if (!name.endsWith(".as.ts")) return text.match(/^(export )?const [A-Z_]+ = .*$/gm)?.join("\n") ?? "";
  // AssemblyScript imports without an extension, and inlines only what it is told to.
  return text.replaceAll('.js"', '"').replace(/^function /gm, "@inline $&");
}

export async function assemble() {
  let binary = Buffer.alloc(0);
  const { error, stderr } = await asc.main(["simd/vector.as.ts", ...FLAGS.split(" ")], {
    readFile,
    writeFile: (_, bytes) => void (binary = Buffer.from(bytes)),
    listFiles: () => [],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return `// Compiled from vector.as.ts by scripts/assemble.js. Do not edit.\nexport const VECTOR_LOOPS: string =\n  "${binary.toString("base64")}";\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(target, await assemble());
