// The TeX files of a paper: one file and its neighbours, or an archive, which is unpacked in memory only.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, posix, sep } from "node:path";
import { gunzipSync } from "node:zlib";
import { parseTar } from "nanotar";
import { InputError } from "../../runtime/index.js";
import { decodeUnicode } from "../text.js";

export interface Files {
  /** The one that holds the document. */
  readonly main: string;
  /** Undefined for a file that is not there, or lies outside the paper's folder. */
  read(name: string): string | undefined;
}

/** An archive has figures too. */
const MAX_ARCHIVE = 100_000_000;
const MAX_DOCUMENTS = 20;
const OTHER_KINDS = {
  "%PDF": "a PDF",
  "PK\x03\x04": "a zip file; unpack it first",
  BZh: "packed with bzip2; unpack it first",
};

const startsWith = (bytes: Buffer, mark: string, at = 0) =>
  bytes.toString("latin1", at, at + mark.length) === mark;

/** An archive may hold several documents, such as a paper and its cover letter. */
export function openPaper(path: string): Files[] {
  function refuse(cause: string): never {
    throw new InputError(`${path}: ${cause}`);
  }
  const stat = statSync(path);
  if (!stat.isFile()) refuse("this is not a file; give the paper's .tex file, or arXiv's archive of it");
  if (stat.size > MAX_ARCHIVE) refuse(`a paper may have ${MAX_ARCHIVE / 1e6} MB`);
  let bytes: Buffer = readFileSync(path);
  try {
    if (startsWith(bytes, "\x1f\x8b")) bytes = gunzipSync(bytes, { maxOutputLength: MAX_ARCHIVE });
    if (startsWith(bytes, "ustar", 257)) {
      const documents = inArchive(bytes);
      if (documents.length > MAX_DOCUMENTS) refuse(`an archive may hold ${MAX_DOCUMENTS} documents`);
      return documents.length > 0 ? documents : refuse("the archive holds no LaTeX document");
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuse(`the archive is broken, or unpacks to more than ${MAX_ARCHIVE / 1e6} MB`);
  }
  for (const [mark, kind] of Object.entries(OTHER_KINDS))
    if (startsWith(bytes, mark)) refuse(`the LaTeX source is needed, and this is ${kind}`);
  const text = decodeUnicode(bytes);
  if (text.includes("\0")) refuse("the LaTeX source is needed, and this is not text");
  const main = basename(path);
  return [{ main, read: (name) => (name === main ? text : readWithin(dirname(path), name)) }];
}

function readWithin(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (name.startsWith("/") || name.split(/[\\/]/).includes("..")) return undefined;
  const stat = statSync(path, { throwIfNoEntry: false });
  const isInside = stat?.isFile() && realpathSync(path).startsWith(join(realpathSync(folder), sep));
  return isInside && stat && stat.size < MAX_ARCHIVE ? decodeUnicode(readFileSync(path)) : undefined;
}

/** Links are not followed. */
function inArchive(bytes: Buffer): Files[] {
  const members = parseTar(new Uint8Array(bytes)).filter(({ type }) => type === "file");
  const contents = new Map(
    members.map(({ name, data }) => [posix.normalize(name), data ?? new Uint8Array()]),
  );
  const read = (name: string) => {
    const data = contents.get(posix.normalize(name));
    return data && decodeUnicode(data);
  };
  return [...contents.keys()]
    .filter((name) => /\.(tex|ltx)$/i.test(name) && /^[^%\n]*\\document(class|style)/m.test(read(name) ?? ""))
    .map((path) => ({
      main: posix.basename(path),
      read: (name) => read(posix.join(posix.dirname(path), name)),
    }));
}
