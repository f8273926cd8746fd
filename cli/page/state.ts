// What the page shows, and the same as an address and as a command.
import { type Fields, flagName } from "../common/request.js";
import type { Entry } from "./catalogue.js";

export interface State {
  readonly entry: Entry;
  readonly fields: Fields;
  readonly plotted?: string;
  readonly table: string;
}

/** Browsers and mail programs cut long addresses, so a longer table stays out. */
export const fitsInAddress = (table: string) => table.length <= 4000;

export const fieldsOf = ({ groups }: Entry) => groups.flatMap(({ fields }) => fields);

/** No input of a formula can be called `integral`, `plot` or `_table`. An address without inputs means the example. */
export function fromAddress(hash: string, catalogue: readonly Entry[]): State {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  const named = catalogue.find(({ name }) => name === given.get("integral"));
  if (!named) return { entry: catalogue[0], fields: catalogue[0].example, table: "" };
  const fields = fieldsOf(named).flatMap(({ name }) => (given.get(name) ? [[name, given.get(name)]] : []));
  return {
    entry: named,
    fields: fields.length > 0 ? Object.fromEntries(fields) : named.example,
    plotted: given.get("plot") ?? undefined,
    table: given.get("_table") ?? "",
  };
}

export function toAddress({ entry, fields, plotted, table }: State): string {
  const all = { integral: entry.name, ...fields, plot: plotted, _table: fitsInAddress(table) && table };
  const pairs = Object.entries(all).flatMap(([name, text]) => (text ? [[name, text]] : []));
  return `#${new URLSearchParams(pairs)}`;
}

/** Where a link to an entry leads. From one formula of the pion to another, it keeps the ensemble and the table. */
export function switchedTo(entry: Entry, state: State): State {
  if (entry === state.entry) return state;
  const has = (one: Entry, field: string) => fieldsOf(one).some(({ name }) => name === field);
  if (!has(entry, "mpi") || !has(state.entry, "mpi")) return { entry, fields: {}, table: "" };
  // Each formula has its own parts and components.
  const { part, components, ...typed } = state.fields;
  const all = { ...entry.example, L: undefined, ...typed };
  return {
    ...state,
    entry,
    fields: Object.fromEntries(Object.entries(all).filter(([name]) => has(entry, name))),
  };
}

const quoted = (word: string) => (/^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function toCommand({ entry, fields }: State, kernels: string | undefined): string {
  const flags = Object.entries({ ...fields, kernels }).flatMap(([name, text]) =>
    text ? [`--${flagName(name)}`, quoted(text.replaceAll(", ", ","))] : [],
  );
  return ["sunsetgen", entry.name, ...flags].join(" ");
}
