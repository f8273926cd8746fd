// The page's worker. A job is a generator, so that a newer one can take over between two points.
import { createIntegrals, InputError, type Kernels } from "../../../runtime/index.js";
import type { Envelope, Job } from "../messages.js";
import { pointJob } from "./point.js";
import { tableJob } from "./table.js";

/** The command `page` puts them in front of this script. */
declare const KERNELS: Kernels;

/** How long it works before it looks for a newer job, in ms. */
const SLICE = 30;

const integrals = createIntegrals(KERNELS);
const post = (message: Envelope) => self.postMessage(message);
let latest = 0;

/** Lets waiting messages in. Unlike a timer, this is not slowed in a tab that is hidden. */
const pause = () =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resume;
    port2.postMessage(null);
  });

self.onmessage = async ({ data: { id, job } }: MessageEvent<{ id: number; job: Job }>) => {
  post({ id: (latest = id) });
  await pause();
  if (latest !== id) return;
  let resumed = performance.now();
  try {
    const replies =
      job.kind === "point" ? pointJob(KERNELS, integrals, job) : tableJob(KERNELS, integrals, job);
    for (const reply of replies) {
      if (reply) post({ id, reply });
      if (performance.now() < resumed + SLICE) continue;
      await pause();
      if (latest !== id) return;
      resumed = performance.now();
    }
  } catch (error) {
    const message =
      error instanceof InputError ? error.message : `sunsetgen has failed here: ${String(error)}`;
    post({ id, reply: { kind: "error", message } });
  }
};
