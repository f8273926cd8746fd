// Bytes to lines, whatever the encoding and the line ends, without ever holding more than one long line.
import { InputError } from "../../runtime/api/types.js";
import { type Line, MAX_LINE } from "../common/table/rows.js";

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `--encoding is "${encoding}", but must be a name such as windows-1252, iso-8859-2 or shift_jis`,
    );
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its first character. */
function wideDecoder(start: Buffer): TextDecoder | undefined {
  if (
    start.subarray(0, 4).toString("hex") === "504b0304" ||
    start.subarray(0, 4).toString("hex") === "d0cf11e0"
  ) {
    throw new InputError("this is a spreadsheet or an archive, not text; save it as CSV");
  }
  if (start.length >= 4 && (start.readUInt16LE(0) === 0 || start.readUInt16LE(2) === 0)) {
    throw new InputError("this is UTF-32 or binary data, not UTF-8 or UTF-16 text; save it as UTF-8");
  }
  if ((start[0] === 0xff && start[1] === 0xfe) || start[1] === 0) return new TextDecoder("utf-16le");
  return (start[0] === 0xfe && start[1] === 0xff) || start[0] === 0 ? new TextDecoder("utf-16be") : undefined;
}

/** Yields the lines that each chunk completes, so that an answer never waits for more input. */
export async function* readLines(
  chunks: AsyncIterable<Buffer>,
  encoding: string | undefined,
  onGuess: (line: number) => void,
): AsyncGenerator<Line[]> {
  const [utf8, legacy] = [new TextDecoder("utf-8", { fatal: true }), decoderFor(encoding ?? "windows-1252")];
  let wide: TextDecoder | undefined;
  let start: Buffer | undefined = Buffer.alloc(0);
  let [rest, number, position, skipping, afterReturn] = ["", 0, 0, false, false];

  // Narrow text is split as bytes and decoded line by line, as only then is it known whether it is UTF-8.
  function decode(raw: string): string {
    if (wide || !/[\x80-\xff]/.test(raw)) return raw;
    const bytes = Buffer.from(raw, "latin1");
    try {
      return utf8.decode(bytes);
    } catch {
      if (encoding === undefined) onGuess(number);
      // Streaming makes Node use its full tables, which have the dashes and quotes of windows-1252.
      return legacy.decode(bytes, { stream: true }) + legacy.decode();
    }
  }
  function line(raw: string): Line {
    number++;
    position += (raw.length + 1) * (wide ? 2 : 1);
    return raw.length > MAX_LINE
      ? { number, position, text: "", tooLong: true }
      : {
          number,
          position,
          text: decode(raw)
            .replace(/^\ufeff/, "")
            .replace("\x1a", ""),
        };
  }

  for await (let chunk of chunks) {
    if (start) {
      chunk = start = Buffer.concat([start, chunk]);
      if (chunk.length < 4 && !chunk.includes("\n")) continue;
      [wide, start] = [wideDecoder(chunk), undefined];
    }
    const text = wide?.decode(chunk, { stream: true }) ?? chunk.toString("latin1");
    const pieces = (rest + (afterReturn ? text.replace(/^\n/, "") : text)).split(/\r\n?|\n/);
    if (text !== "") afterReturn = text.endsWith("\r");
    rest = pieces.pop() ?? "";
    if (skipping && pieces.shift() !== undefined) skipping = false;
    if (!skipping && rest.length > MAX_LINE) skipping = pieces.push(rest) > 0;
    if (skipping) rest = "";
    yield pieces.map(line);
  }
  rest += start?.toString("latin1") ?? "";
  if (rest !== "") yield [line(rest)];
}
