// Compiles the loops of runtime/rows/ to WebAssembly, with the files of simd/ in the place of their namesakes.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const folder = new URL("../runtime/", import.meta.url);
export const target = new URL("rows/assembled.ts", folder);

const FLAGS =
  "-O3 --enable simd --runtime stub --importMemory --noExportMemory --noAssert --use abort= --uncheckedBehavior always --outFile rows.wasm";

/** By function: its instruction, and the logarithm of the bytes that its addresses count. */
const LOADS = {
  load: ["v128.load", 3],
  loadBoth: ["v128.load64_splat", 3],
  loadQuad: ["v128.load", 2],
  getInt: ["i32.load", 2],
};

/** An instruction adds the constant part of an address at no cost, but only if it is given by itself. */
function withOffset(call, name, address) {
  const terms = address.split(" + ");
  const constant = terms.filter((term) => /^[A-Z_\d *]+$/.test(term));
  const variable = terms.filter((term) => !constant.includes(term));
  if (constant.length === 0 || variable.length === 0) return call;
  const [instruction, shift] = LOADS[name];
  return `${instruction}((${variable.join("+")}) << ${shift}, (${constant.join("+")}) << ${shift})`;
}

function readFile(name) {
  const file = [name.replace("rows/", "rows/simd/"), name]
    .map((path) => new URL(path, folder))
    .find(existsSync);
  if (!file) return null;
  // AssemblyScript imports types like values, and inlines only what it is told to.
  return readFileSync(file, "utf8")
    .replace(/^import (type )?\{[^}]*\}/gm, (names) => names.replaceAll("type ", ""))
    .replaceAll('.js"', '"')
    .replaceAll("Float64Array", "StaticArray<f64>")
    .replace(/^(export )?function /gm, name.startsWith("rows/") ? "@inline $&" : "$&")
    .replace(/\b(load|loadBoth|loadQuad|getInt)\(([\w +*]+)\)/g, withOffset);
}

export async function assemble() {
  let binary;
  const { error, stderr } = await asc.main(["rows/plain.ts", ...FLAGS.split(" ")], {
    readFile,
    writeFile: (_, bytes) => (binary = bytes),
    listFiles: () => [],
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return `// Compiled from plain.ts by scripts/assemble.js. Do not edit.\nexport const ROWS_WASM: string =\n  "${Buffer.from(binary).toString("base64")}";\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(target, await assemble());
