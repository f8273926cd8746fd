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

/** Where a link to an entry leads. If that takes the same inputs, as su2 does those of su3, it keeps what was typed. */
export function switchedTo(entry: Entry, state: State): State {
  const names = fieldsOf(entry).map(({ name }) => name);
  const isGiven = (name: string) => state.fields[name] || (name === "L" && state.fields.mL);
  const first = fieldsOf(entry)[0].name;
  if (entry === state.entry) return state;
  if (first !== fieldsOf(state.entry)[0].name || first === "masses") return { entry, fields: {}, table: "" };
  const kept = Object.entries(state.fields).filter(
    ([name]) => names.includes(name) && !["part", "components"].includes(name),
  );
  const lacking = Object.entries(entry.example).filter(([name]) => !isGiven(name));
  return { ...state, entry, fields: Object.fromEntries([...kept, ...lacking]) };
}

const quoted = (word: string) => (/^[\w.,:/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

export function toCommand({ entry, fields }: State, kernels: string | undefined): string {
  const flags = Object.entries({ ...fields, kernels }).flatMap(([name, text]) =>
    text ? [`--${flagName(name)}`, quoted(text.replaceAll(", ", ","))] : [],
  );
  return ["sunsetgen", entry.name, ...flags].join(" ");
}
