// Computes rows, in this thread or as a worker of piscina.
import { InputError, type Integrals, type Result } from "../../runtime/index.js";
import { loadIntegrals } from "../kernels.js";
import { evaluate, type Request } from "../common/request.js";

export type Answer = Result | { error: string };

export function answer(integrals: Integrals, request: Request): Answer {
  try {
    return evaluate(integrals, request);
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

export interface Task {
  readonly kernels: string | undefined;
  readonly requests: readonly (Request | undefined)[];
}

let loaded: Promise<Integrals> | undefined;

export default async function work({ kernels, requests }: Task): Promise<(Answer | undefined)[]> {
  const integrals = await (loaded ??= loadIntegrals(kernels));
  return requests.map((request) => request && answer(integrals, request));
}
