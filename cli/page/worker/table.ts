// A pasted table, through the reader and the layout of `batch`.
import { InputError, type Integrals, type Kernels } from "../../../runtime/index.js";
import { onceEach } from "../../common/defaults.js";
import { NOT_CONVERGED } from "../../common/format.js";
import { splitCells } from "../../common/table/cells.js";
import { csvLayout, outcomeOf } from "../../common/table/layout.js";
import { MAX_LINE, RowReader } from "../../common/table/rows.js";
import type { Reply, TableJob } from "../messages.js";

const [SHOWN_ROWS, SHOWN_NOTES] = [30, 12];
const MAX_LINES = 20_000;

/** The download has all digits. */
const shortened = (cell: string) =>
  /^-?\d+\.\d{12,}(e[-+]\d+)?$/.test(cell) ? Number(cell).toExponential(5) : cell;

export function* tableJob(kernels: Kernels, integrals: Integrals, job: TableJob): Generator<Reply> {
  const options = { kernels, integral: job.name, fields: job.fields };
  const reader = new RowReader(options);
  const lines = job.text.split(/\r\n?|\n/);
  if (lines.length > MAX_LINES)
    throw new InputError(`the page takes ${MAX_LINES} lines; sunsetgen batch takes any number`);
  const rows = lines.flatMap((text, k) =>
    reader.read({ number: k + 1, text, position: 0, tooLong: text.length > MAX_LINE }),
  );
  rows.push(...reader.end());
  const layout = csvLayout(reader, options, rows);
  const [csv, understood, faults] = [[layout.header ?? ""], [] as string[], [] as string[]];
  const isNew = onceEach();
  let failed = 0;
  for (const row of rows) {
    const outcome = row.request ? outcomeOf(integrals, row.request) : { error: row.error ?? "" };
    const at = (text: string) => `line ${row.line.number}: ${text}`;
    const warnings = [
      ...(row.warnings ?? []),
      ...("error" in outcome || outcome.converged ? [] : [NOT_CONVERGED]),
    ];
    if ("error" in outcome) {
      faults.push((outcome.error = at(outcome.error)));
      failed++;
    }
    faults.push(...warnings.filter(isNew).map((warning) => at(`warning: ${warning}`)));
    if (row.understood) understood.push(row.understood);
    csv.push(layout.line(row, outcome).text);
    yield { kind: "progress", text: `${csv.length - 1} of ${rows.length} rows` };
  }
  const count = `${rows.length - failed} of ${rows.length} rows were computed.`;
  yield {
    kind: "table",
    csv: `${csv.join("\n")}\n`,
    grid: csv.slice(0, SHOWN_ROWS + 1).map((line) => (splitCells(line, ",") ?? []).map(shortened)),
    notes: [
      rows.length > SHOWN_ROWS ? `${count} The first ${SHOWN_ROWS} are shown.` : count,
      ...faults.slice(0, SHOWN_NOTES),
      ...(faults.length > SHOWN_NOTES ? [`There are ${faults.length - SHOWN_NOTES} more such notes.`] : []),
      ...understood,
    ],
  };
}
