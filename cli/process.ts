// Exit codes, standard streams and files, as every command uses them.
import { existsSync, mkdirSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../runtime/api/types.js";

export const EXIT = { checkFailed: 1, badInput: 2, notConverged: 3 };

/** A path in the package, whether this runs from dist/ or from the source. */
export function packagePath(path: string): string {
  const root = ["../", "../../"].find((up) => existsSync(new URL(`${up}package.json`, import.meta.url)));
  return fileURLToPath(new URL(root + path, import.meta.url));
}

const pause = new Int32Array(new SharedArrayBuffer(4));

/** Returns only when all is written, so that nothing is lost at an interrupt and a slow reader holds us back. */
export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(pause, 0, 0, 2);
    }
  }
}

/** If the reader has gone, as `head` does, the command goes on to write its files. */
export function print(text: string): void {
  try {
    writeAll(1, `${text}\n`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}

/** Control characters from a user's file must not reach a terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, " ");

export const warn = (text: string) => console.error(printable(text));

/** The path - is standard output. */
export function saveFile(path: string, content: string): void {
  if (path === "-") return print(content.trimEnd());
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  warn(`Wrote ${path}`);
}

/** A file that lacks the mark on its first line is the user's own. */
export function refuseToReplace(path: string, mark: string): void {
  if (existsSync(path) && !readFileSync(path, "utf8").split("\n", 1)[0].includes(mark))
    throw new InputError(`${path} exists, and sunsetgen did not write it; remove it, or choose another name`);
}

export function refuseDash(folder: string | undefined): void {
  if (folder === "-")
    throw new InputError(
      "this command writes a folder, which cannot go to standard output; for one named -, write ./-",
    );
}

const SYSTEM_ERRORS: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of this path is a file, not a folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the disk is full; the output is incomplete",
};

export function reportFailure(error: unknown): void {
  const { name, code, path, message, syscall } = error as NodeJS.ErrnoException;
  // Whoever read our output has seen enough.
  if (code === "EPIPE") process.exit(0);
  if (!syscall && !["InputError", "SpecError", "OutputError"].includes(name)) throw error;
  warn(
    `error: ${syscall ? [path, SYSTEM_ERRORS[code ?? ""] ?? message].filter(Boolean).join(": ") : message}`,
  );
  process.exit(EXIT.badInput);
}
