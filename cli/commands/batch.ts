// The batch command: streams rows from the input, through one or more threads, to the output in order.
import { createReadStream, fstatSync, ftruncateSync, openSync, type Stats, statSync } from "node:fs";
import { isatty } from "node:tty";
import { createIntegrals, InputError } from "../../runtime/index.js";
import { loadKernels } from "../kernels.js";
import { EXIT, packagePath, reportFailure, warn, writeAll } from "../process.js";
import { wholeNumber } from "../common/units.js";
import { type Answer, answer, type Task } from "../batch/compute.js";
import { csvLayout, jsonLayout, type Layout } from "../common/table/layout.js";
import { readLines } from "../batch/lines.js";
import { Progress } from "../batch/progress.js";
import { type ReadOptions, type Row, RowReader } from "../common/table/rows.js";

interface Flags extends Omit<ReadOptions, "expectJson"> {
  format?: "csv" | "jsonl";
  out?: string;
  jobs: string;
  encoding?: string;
  kernels?: string;
}

const MAX_JOBS = 256;
const ROWS_PER_TASK = 16;
const TASKS_PER_JOB = 8;

/** Opens the output only when there is something to write, and leaves no half line on a full disk. */
function lineWriter(path: string | undefined): (line: string) => void {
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

function refuseToOverwrite(input: Stats, out: string | undefined): void {
  const output = out === undefined ? fstatSync(1) : statSync(out, { throwIfNoEntry: false });
  if (input.isFile() && output?.ino === input.ino && output.dev === input.dev) {
    throw new InputError("the output is the input file, and would overwrite it; choose another");
  }
}

/** Hands rows to worker threads, and their answers to `finish` in order. */
async function threads(
  jobs: number,
  kernels: string | undefined,
  finish: (row: Row, result?: Answer) => void,
) {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Task, (Answer | undefined)[]>({
    filename: packagePath("dist/cli/batch/compute.js"),
    minThreads: jobs,
    maxThreads: jobs,
    // With tasks queued at each worker, none idles while this thread reads and writes.
    concurrentTasksPerWorker: 4,
    atomics: "disabled",
  });
  const queue: Promise<void>[] = [];
  return {
    async add(rows: Row[]) {
      const size = Math.min(ROWS_PER_TASK, Math.ceil(rows.length / (jobs * TASKS_PER_JOB)));
      for (let start = 0; start < rows.length; start += size) {
        const some = rows.slice(start, start + size);
        const answers = pool.run({ kernels, requests: some.map((row) => row.request) });
        const done = Promise.all([answers, queue.at(-1)]).then(([results]) =>
          some.forEach((row, k) => finish(row, results[k])),
        );
        // A failed write ends the run at once, even while the input is silent.
        done.catch(reportFailure);
        if (queue.push(done) > jobs * TASKS_PER_JOB) await queue.shift();
      }
    },
    async close() {
      await queue.at(-1);
      await pool.destroy();
    },
  };
}

export async function runBatch(file: string, flags: Flags): Promise<void> {
  const jobs = wholeNumber("--jobs", flags.jobs, 1, MAX_JOBS);
  const descriptor = file === "-" ? 0 : openSync(file, "r");
  const input = fstatSync(descriptor);
  if (input.isDirectory()) throw new InputError(`${file} is a folder, not a file`);
  refuseToOverwrite(input, flags.out);
  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  const options = {
    ...flags,
    expectJson: /\.(jsonl?|ndjson)$/i.test(file) || (file === "-" && flags.format === "jsonl"),
  };
  const reader = new RowReader(options, kernels);
  const write = lineWriter(flags.out);
  const progress = new Progress(
    input.isFile() ? input.size : 0,
    isatty(2) && !isatty(descriptor) && (flags.out !== undefined || !isatty(1)),
  );
  const count = { failed: 0, notConverged: 0, guessed: 0 };
  const warned = new Set<string>();
  let layout: Layout | undefined;

  function tell(line: number, message: string): void {
    progress.hide();
    warn(`line ${line}: ${message}`);
  }
  function finish(row: Row, computed?: Answer): void {
    const result = computed ?? { error: row.error ?? "" };
    if ("error" in result) {
      tell(row.line.number, result.error);
      result.error = `line ${row.line.number}: ${result.error}`;
      count.failed++;
    } else if (!result.converged) count.notConverged++;
    for (const warning of row.warnings ?? []) {
      const kind = warning.replace(/[\d.]+/g, "");
      if (!warned.has(kind)) tell(row.line.number, `warning: ${warning}`);
      warned.add(kind);
    }
    write(layout?.line(row, result) ?? "");
    progress.rowDone(row.line.position);
  }

  const pool = jobs > 1 ? await threads(jobs, flags.kernels, finish) : undefined;
  async function add(rows: Row[]): Promise<void> {
    if (!layout && reader.kind) {
      const format = flags.format ?? (reader.kind === "jsonl" ? "jsonl" : "csv");
      layout = format === "jsonl" ? jsonLayout(reader) : csvLayout(reader, kernels, options);
      if (layout.header) write(layout.header);
    }
    if (pool) return pool.add(rows);
    for (const row of rows) finish(row, row.request && answer(integrals, row.request));
  }

  const onGuess = (line: number) =>
    count.guessed++ === 0 &&
    tell(line, "warning: not UTF-8, so read as windows-1252; --encoding names another code page");
  const chunks =
    file === "-" ? process.stdin : createReadStream(file, { fd: descriptor, highWaterMark: 16_384 });
  for await (const lines of readLines(chunks, flags.encoding, onGuess))
    await add(lines.flatMap((line) => reader.read(line)));
  await add(reader.end());
  await pool?.close();
  progress.hide();

  if (!reader.kind && file !== "-") throw new InputError(`${file} is empty`);
  if (count.notConverged > 0)
    warn(
      `warning: ${count.notConverged} row(s) did not reach the tolerance; see "converged" and the errors.`,
    );
  if (count.failed > 0) warn(`error: ${count.failed} row(s) could not be computed.`);
  process.exitCode = count.failed > 0 ? EXIT.badInput : count.notConverged > 0 ? EXIT.notConverged : 0;
}
