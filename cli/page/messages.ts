// What passes from the command to the page, and between the page and its worker.
import type { Fields } from "../common/request.js";
import type { Entry } from "./catalogue.js";

export interface Payload {
  readonly catalogue: readonly Entry[];
  /** The name of the folder of a user's kernels. */
  readonly kernels?: string;
  /** The worker's script. */
  readonly worker: string;
}

interface Calculation {
  readonly name: string;
  readonly fields: Fields;
}

export interface PointJob extends Calculation {
  readonly kind: "point";
  readonly plotted?: string;
  readonly isNarrow: boolean;
  readonly kernels?: string;
}

export interface TableJob extends Calculation {
  readonly kind: "table";
  readonly text: string;
}

export type Job = PointJob | TableJob;

/** The first row holds the titles. */
export type Grid = readonly (readonly string[])[];

export interface PointReply {
  readonly kind: "point";
  readonly understood: string;
  readonly grid: Grid;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly components: readonly string[];
  readonly plotted: string;
  readonly python: string;
}

/** A job gives several of these in a row. */
export type Reply =
  | PointReply
  | { readonly kind: "plot"; readonly svg?: string; readonly text: string }
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "table"; readonly csv: string; readonly grid: Grid; readonly notes: readonly string[] }
  | { readonly kind: "error"; readonly message: string };

/** `id` numbers the jobs. A message without a reply says that the job was taken up. */
export interface Envelope {
  readonly id: number;
  readonly reply?: Reply;
}
