// Talks to another program through the line protocol of docs/performance.md.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** @import { Ensemble, Point } from "./types.js" */

/** @param {string} command */
export function startPeer(command) {
  const child = spawn(command, { shell: true, stdio: ["pipe", "pipe", "inherit"] });
  // A peer that has gone is reported by `ask`.
  child.stdin.on("error", () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  /** @type {(words: unknown[], count: number, meaning: string) => Promise<number[]>} */
  async function exchange(words, count, meaning) {
    child.stdin.write(`${words.join(" ")}\n`);
    /** @type {{ value: string | undefined }} */
    const { value: line } = await lines.next();
    const numbers = line?.trim().split(/\s+/).map(Number) ?? [];
    if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
    console.error(
      `The peer ${line === undefined ? "ended" : `answered "${line}"`}; expected a line with ${meaning}.`,
    );
    child.kill();
    process.exit(2);
  }
  return {
    /** @param {Point} point */
    ask: ({ masses, p2, L, mu }) => exchange([...masses, p2, L, mu], 5, "H H1 H21 H22 H27"),
    /** @param {Ensemble} ensemble */
    askMesons: ({ pi, K, eta, L, mu }) =>
      exchange(["su3", pi, K, eta, L, mu], 6, "the six SU(3) corrections"),
    stop: () => child.stdin.end(),
  };
}
