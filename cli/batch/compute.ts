// Computes rows as a worker of piscina.
import type { Integrals } from "../../runtime/index.js";
import { type Outcome, outcomeOf } from "../common/table/layout.js";
import type { Row } from "../common/table/rows.js";
import { loadIntegrals } from "../kernels.js";

export interface Task {
  readonly kernels: string | undefined;
  readonly requests: readonly Row["request"][];
}

let loaded: Promise<Integrals> | undefined;

export default async function work({ kernels, requests }: Task): Promise<(Outcome | undefined)[]> {
  const integrals = await (loaded ??= loadIntegrals(kernels));
  return requests.map((request) => request && outcomeOf(integrals, request));
}
