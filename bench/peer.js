// Talks to another program through the line protocol of docs/performance.md.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

export function startPeer(command) {
  const child = spawn(command, { shell: true, stdio: ["pipe", "pipe", "inherit"] });
  // A peer that has gone is reported by `ask`.
  child.stdin.on("error", () => {});
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask({ masses, p2, L, mu }) {
      child.stdin.write(`${[...masses, p2, L, mu].join(" ")}\n`);
      const { value: line } = await lines.next();
      const numbers = line?.trim().split(/\s+/).map(Number) ?? [];
      if (numbers.length === 5 && numbers.every(Number.isFinite)) return numbers;
      console.error(
        `The peer ${line === undefined ? "ended" : `answered "${line}"`}; expected a line with H H1 H21 H22 H27.`,
      );
      child.kill();
      process.exit(2);
    },
    stop: () => child.stdin.end(),
  };
}
