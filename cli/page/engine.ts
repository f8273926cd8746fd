// A worker, of which only the latest job counts.
import type { Envelope, Job, Reply } from "./messages.js";

/** A worker that has not taken up a job after so many ms is deep in a slow point. A new one is quicker than the wait. */
const PATIENCE = 700;

export class Engine {
  private worker: Worker | undefined;
  private id = 0;
  private isStarted = false;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly url: string,
    private readonly onReply: (reply: Reply) => void,
  ) {}

  run(job: Job): void {
    clearTimeout(this.watchdog);
    (this.worker ??= this.start()).postMessage({ id: ++this.id, job });
    if (!this.isStarted) return;
    this.watchdog = setTimeout(() => {
      this.stop();
      this.run(job);
    }, PATIENCE);
  }

  /** No more replies come to the jobs so far. */
  forget(): void {
    clearTimeout(this.watchdog);
    this.id++;
  }

  stop(): void {
    this.forget();
    this.worker?.terminate();
    [this.worker, this.isStarted] = [undefined, false];
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data: { id, reply } }: MessageEvent<Envelope>) => {
      this.isStarted = true;
      if (id !== this.id) return;
      clearTimeout(this.watchdog);
      if (reply) this.onReply(reply);
    };
    worker.onerror = ({ message }) => {
      this.stop();
      this.onReply({ kind: "error", message: `the calculator could not run in this browser: ${message}` });
    };
    return worker;
  }
}
