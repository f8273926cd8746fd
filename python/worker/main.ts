// The process behind the Python package. It answers one message at a time, until its input ends.
import { readKernels } from "../../cli/kernels.js";
import { evaluate, nameOf, subjectNamed, subjectsOf } from "../../cli/common/subject.js";
import { positive } from "../../runtime/api/validate.js";
import {
  constantsAt,
  createIntegrals,
  InputError,
  type Integrals,
  type Kernels,
} from "../../runtime/index.js";
import { type Frame, receive, send } from "./frames.js";
import { computeOne, computeRows, type Layout } from "./rows.js";

/** `kernels` is a user's folder, or null for those of the package. */
type Message = { kernels: string | null } & (
  | { ask: "load" }
  | { ask: "constants"; name: string }
  | { ask: "compute"; name: string; layout: Layout; options: unknown; rows: number | null }
);

const frameOf = (value: unknown): Frame => ({ text: JSON.stringify(value) });
const loaded = new Map<string | null, { kernels: Kernels; integrals: Integrals }>();

async function load(folder: string | null) {
  const kernels = await readKernels(folder);
  const entry = { kernels, integrals: createIntegrals(kernels) };
  loaded.set(folder, entry);
  return entry;
}

async function answer({ text, numbers }: Required<Frame>): Promise<Frame> {
  const message = JSON.parse(text) as Message;
  const { kernels, integrals } =
    (message.ask !== "load" && loaded.get(message.kernels)) || (await load(message.kernels));
  switch (message.ask) {
    case "load":
      return frameOf({ names: subjectsOf(kernels).map(nameOf) });
    case "constants": {
      const subject = subjectNamed(kernels, message.name);
      if (typeof subject === "string" || !subject.constants)
        throw new InputError(`${message.name} has no published constants`);
      return frameOf(constantsAt(subject.constants, positive("mu", numbers[0])));
    }
    case "compute": {
      const { name: integral, options, layout, rows } = message;
      const compute = (input: unknown) => evaluate(integrals, { integral, input, options });
      return rows === null
        ? computeOne(compute, layout, numbers)
        : computeRows(compute, layout, rows, numbers);
    }
  }
}

/** An input's name cannot be `__error`, so this is never taken for an answer. */
function failure(error: unknown): Frame {
  const { message, stack, row } = error as Error & { row?: number };
  const isInput = error instanceof InputError;
  return frameOf({ __error: isInput ? message : String(stack), isInput, row });
}

send(frameOf("ready"));
for (let frame; (frame = receive());) send(await answer(frame).catch(failure));
