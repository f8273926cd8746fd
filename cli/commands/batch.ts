// The batch command: streams rows from the input, through one or more threads, to the output in order.
import { createReadStream, fstatSync, openSync } from "node:fs";
import { isatty } from "node:tty";
import { createIntegrals, InputError } from "../../runtime/index.js";
import { readLines } from "../batch/lines.js";
import { lineWriter, refuseToOverwrite } from "../batch/output.js";
import { Progress } from "../progress.js";
import { threads, threadsThatFit } from "../batch/threads.js";
import { onceEach } from "../common/defaults.js";
import { fieldsIn } from "../common/request.js";
import { subjectNamed } from "../common/subject.js";
import { csvLayout, jsonLayout, type Layout, type Outcome, outcomeOf } from "../common/table/layout.js";
import { type Row, RowReader } from "../common/table/rows.js";
import { wholeNumber } from "../common/units.js";
import { loadKernels } from "../kernels.js";
import { EXIT, warn } from "../process.js";

interface Flags {
  integral?: string;
  decimal?: "point" | "comma";
  format?: "csv" | "jsonl";
  json?: boolean;
  out?: string;
  jobs: string;
  shard?: string;
  ignore?: string;
  encoding?: string;
  gradient?: boolean;
  sigmas?: boolean;
  quiet?: boolean;
  kernels?: string;
}

const MAX_JOBS = 256;
/** So many rows of a file are read before the output's header is written. A pipe is never kept waiting. */
const FIRST_ROWS = 1000;
const IS_JSON = /\.(jsonl?|ndjson)$/i;

/** Accepts every Nth row that it is asked about, from the Ith on. */
function shardOf(text = "1/1"): () => boolean {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text.trim())?.map(Number) ?? [];
  if (!(index >= 1 && index <= count))
    throw new InputError(`--shard is "${text}", but must be I/N, with I from 1 to N`);
  let row = 0;
  return () => row++ % count === index - 1;
}

function jobsFrom(text: string): number {
  const wanted = wholeNumber("--jobs", text, 1, MAX_JOBS);
  const jobs = wanted > 1 ? Math.min(wanted, threadsThatFit()) : 1;
  if (jobs < wanted)
    warn(
      `warning: under this ulimit -v there is room for ${jobs} job(s). For more, start several processes with --shard.`,
    );
  return jobs;
}

export async function runBatch(file: string, flags: Flags): Promise<void> {
  const [jobs, isMine] = [jobsFrom(flags.jobs), shardOf(flags.shard)];
  const out = flags.out === "-" ? undefined : flags.out;
  const descriptor = file === "-" ? 0 : openSync(file, "r");
  const input = fstatSync(descriptor);
  if (input.isDirectory()) throw new InputError(`${file} is a folder, not a file`);
  refuseToOverwrite(input, out);
  const kernels = await loadKernels(flags.kernels);
  const integrals = createIntegrals(kernels);
  subjectNamed(kernels, flags.integral ?? "sunset");
  const options = {
    ...flags,
    kernels,
    fields: fieldsIn(flags, kernels),
    ignore: flags.ignore?.split(",").map((title) => title.trim()),
    expectJson: IS_JSON.test(file) || (file === "-" && flags.format === "jsonl"),
  };
  const format =
    flags.format ??
    (flags.json || IS_JSON.test(out ?? "") ? "jsonl" : /\.csv$/i.test(out ?? "") ? "csv" : undefined);
  const reader = new RowReader(options);
  const write = lineWriter(out);
  const progress = new Progress(
    !flags.quiet && isatty(2) && !isatty(descriptor) && (out !== undefined || !isatty(1)),
  );
  const count = { rows: 0, failed: 0, notConverged: 0 };
  const isNew = onceEach();
  let layout: Layout | undefined;

  function tell(message: string): void {
    progress.hide();
    warn(message);
  }
  const warnOnce = (line: number, warning: string) =>
    isNew(warning) && tell(`line ${line}: warning: ${warning}`);

  function finish(row: Row, computed?: Outcome): void {
    const { number, position } = row.line;
    const outcome = computed ?? { error: row.error ?? "" };
    if ("error" in outcome) {
      tell((outcome.error = `line ${number}: ${outcome.error}`));
      count.failed++;
    } else if (!outcome.converged) count.notConverged++;
    const { text = "", lost = [] } = layout?.line(row, outcome) ?? {};
    if (lost.length > 0)
      warnOnce(
        number,
        `the header has no column ${lost[0]}, as the first rows needed none; give ${lost[0].endsWith("_sigma") ? "--sigmas" : "--format jsonl"}`,
      );
    write(text);
    progress.show(`${++count.rows} rows`, input.isFile() ? position / input.size : undefined);
  }

  const pool = jobs > 1 ? await threads(jobs, flags.kernels, finish) : undefined;
  async function add(all: Row[]): Promise<void> {
    if (!layout && reader.kind && (all.length > 0 || reader.kind === "table")) {
      // Every shard has the same header.
      layout = (format ?? reader.kind) === "jsonl" ? jsonLayout(reader) : csvLayout(reader, options, all);
      if (layout.header) write(layout.header);
    }
    const rows = all.filter(isMine);
    for (const { understood } of flags.quiet ? [] : all) if (understood) tell(understood);
    for (const { line, warnings = [] } of rows)
      for (const warning of warnings) warnOnce(line.number, warning);
    if (pool) return pool.add(rows);
    for (const row of rows) finish(row, row.request && outcomeOf(integrals, row.request));
  }

  const onGuess = (line: number) =>
    warnOnce(line, "not UTF-8, so read as windows-1252; --encoding names another code page");
  const chunks = file === "-" ? process.stdin : createReadStream(file, { fd: descriptor });
  let waiting: Row[] = [];
  for await (const lines of readLines(chunks, flags.encoding, onGuess)) {
    waiting = waiting.concat(lines.flatMap((line) => reader.read(line)));
    if (!layout && input.isFile() && waiting.length < FIRST_ROWS) continue;
    reader.settle();
    await add(waiting.splice(0));
  }
  await add([...waiting, ...reader.end()]);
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
