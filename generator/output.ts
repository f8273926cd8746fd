// Puts generated files in a folder, whole or not at all.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { MARK } from "./backends/typescript/templates.js";

/** A folder that cannot take the output. */
class OutputError extends Error {
  override name = "OutputError";
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  if (!statSync(folder).isDirectory()) throw new OutputError(`${folder} is a file; --out needs a folder`);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => basename(path) !== ".DS_Store" && !statSync(join(folder, path)).isDirectory())
    .map((path) => path.replaceAll(sep, "/"));
}

const read = (folder: string, path: string) =>
  readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n");

/** The paths that are missing, different or left over. */
export function staleFiles(folder: string, files: ReadonlyMap<string, string>): string[] {
  const present = filesIn(folder);
  const all = new Set([...files.keys(), ...present]);
  return [...all].filter((path) => !present.includes(path) || read(folder, path) !== files.get(path)).sort();
}

export function writeFolder(folder: string, files: ReadonlyMap<string, string>): void {
  const foreign = filesIn(folder).find(
    (path) => !path.endsWith(".ts") || !read(folder, path).startsWith(MARK),
  );
  if (foreign) {
    throw new OutputError(
      `${folder} holds ${foreign}, which sunsetgen did not generate; choose a new or empty folder`,
    );
  }
  const target = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  if (target === process.cwd())
    throw new OutputError("the output replaces its folder, so it cannot be the current one");
  mkdirSync(dirname(target), { recursive: true });
  const staging = mkdtempSync(join(dirname(target), `.${basename(target)}-`));
  const [fresh, old] = [join(staging, "new"), join(staging, "old")];
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(fresh, path)), { recursive: true });
      writeFileSync(join(fresh, path), text);
    }
    if (existsSync(target)) renameSync(target, old);
    renameSync(fresh, target);
  } finally {
    if (existsSync(old) && !existsSync(target)) renameSync(old, target);
    rmSync(staging, { recursive: true, force: true });
  }
}
