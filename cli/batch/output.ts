// Where the lines of a batch go.
import { fstatSync, ftruncateSync, openSync, type Stats, statSync } from "node:fs";
import { InputError } from "../../runtime/api/types.js";
import { writeAll } from "../process.js";

/** Opens the output only when there is something to write, and leaves no half line on a full disk. */
export function lineWriter(path: string | undefined): (line: string) => void {
  let descriptor = path === undefined ? 1 : undefined;
  let written = 0;
  return (line) => {
    descriptor ??= openSync(path ?? "", "w");
    try {
      writeAll(descriptor, `${line}\n`);
      written += Buffer.byteLength(line) + 1;
    } catch (error) {
      if (path !== undefined && fstatSync(descriptor).isFile()) ftruncateSync(descriptor, written);
      throw error;
    }
  };
}

export function refuseToOverwrite(input: Stats, out: string | undefined): void {
  const output = out === undefined ? fstatSync(1) : statSync(out, { throwIfNoEntry: false });
  if (input.isFile() && output?.ino === input.ino && output.dev === input.dev) {
    throw new InputError("the output is the input file, and would overwrite it; choose another");
  }
}
