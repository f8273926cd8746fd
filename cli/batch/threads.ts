// Worker threads for a batch.
import type { Outcome } from "../common/table/layout.js";
import type { Row } from "../common/table/rows.js";
import { packagePath, reportFailure } from "../process.js";
import type { Task } from "./compute.js";

const ROWS_PER_TASK = 16;
const TASKS_PER_JOB = 8;
/** The address space that Node reserves for a thread, in bytes. If it cannot, it aborts. */
const THREAD_BYTES = 1.5e9;

/** How many worker threads fit under `ulimit -v`. */
export function threadsThatFit(): number {
  const { userLimits } = process.report.getReport() as {
    userLimits?: Partial<Record<string, { soft: number | string }>>;
  };
  // Despite its older name, the limit is in bytes.
  const limit = (userLimits?.virtual_memory_bytes ?? userLimits?.virtual_memory_kbytes)?.soft;
  return typeof limit === "number" ? Math.max(1, Math.floor(limit / THREAD_BYTES) - 1) : Infinity;
}

/** Hands rows to worker threads, and their answers to `finish` in order. */
export async function threads(
  jobs: number,
  kernels: string | undefined,
  finish: (row: Row, result?: Outcome) => void,
) {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Task, (Outcome | undefined)[]>({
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
