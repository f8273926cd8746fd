// The messages between Python and its worker: two lengths, a block of doubles, and a JSON text.
import { readSync, writeSync } from "node:fs";

export interface Frame {
  readonly text: string;
  readonly numbers?: Float64Array;
}

const PREFIX = 8;
const NONE = new Float64Array();
/** Python sends nothing more until it has its answer, so a read never takes a part of the next message. */
const start = Buffer.allocUnsafeSlow(1 << 16);

/** Undefined once Python has closed the pipe. The numbers last until the next message. */
export function receive(): Required<Frame> | undefined {
  let [bytes, filled, size] = [start, 0, PREFIX];
  while (filled < size) {
    const count = readSync(0, bytes, filled, bytes.length - filled, null);
    if (count === 0) return undefined;
    filled += count;
    if (filled >= PREFIX) size = PREFIX + 8 * bytes.readUInt32LE(0) + bytes.readUInt32LE(4);
    if (size > bytes.length) start.copy((bytes = Buffer.allocUnsafeSlow(size)));
  }
  const numbers = new Float64Array(bytes.buffer, PREFIX, bytes.readUInt32LE(0));
  return { numbers, text: bytes.toString("utf8", PREFIX + numbers.byteLength, size) };
}

export function send({ text, numbers = NONE }: Frame): void {
  const length = Buffer.byteLength(text);
  const bytes = Buffer.allocUnsafe(PREFIX + numbers.byteLength + length);
  bytes.writeUInt32LE(numbers.length, 0);
  bytes.writeUInt32LE(length, 4);
  bytes.set(new Uint8Array(numbers.buffer), PREFIX);
  bytes.write(text, PREFIX + numbers.byteLength);
  for (let sent = 0; sent < bytes.length;) sent += writeSync(1, bytes, sent);
}
