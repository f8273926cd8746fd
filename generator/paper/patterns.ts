// Matches mathematics against a pattern, in which #1 to #9 stand for any run of symbols.
import { type Item, type Row, texOf } from "./math.js";

export type Holes = Readonly<Record<string, Row>>;

export interface Match {
  readonly holes: Holes;
  /** The index after the last item that was matched. */
  readonly end: number;
  /** A power on that item, for which the pattern has no place. */
  readonly power?: Row;
}

const isHole = ({ head }: Item) => head.startsWith("#");
/** A hole does not reach across these. */
const isDivider = ({ head }: Item) => head === "=" || head === "," || head === ";";

/** The pattern against all of the row. */
export const matchWhole = (pattern: Row, row: Row, holes: Holes = {}): Holes | undefined =>
  match(pattern, row, 0, holes, true)?.holes;

/** The pattern against the row from `start` on. A hole at its end takes all that it can. */
export const matchAt = (pattern: Row, row: Row, start: number) => match(pattern, row, start, {}, false);

function match(pattern: Row, row: Row, start: number, holes: Holes, isWhole: boolean): Match | undefined {
  const [first, ...rest] = pattern;
  if (!first) return isWhole && start < row.length ? undefined : { holes, end: start };
  if (isHole(first)) {
    for (let end = start + 1; end <= row.length && !isDivider(row[end - 1]); end++) {
      const canGrow = end < row.length && !isDivider(row[end]);
      if (rest.length === 0 && canGrow) continue;
      const [run, earlier] = [row.slice(start, end), holes[first.head]];
      if (earlier && texOf(earlier) !== texOf(run)) continue;
      const found = match(rest, row, end, { ...holes, [first.head]: run }, isWhole);
      if (found) return found;
    }
    return undefined;
  }
  const item = row[start];
  if (item?.head !== first.head || item.args.length !== first.args.length) return undefined;
  const power = !isWhole && rest.length === 0 && !first.sup ? item.sup : undefined;
  const inner = (of: Item, sup = of.sup) => [...of.args, of.sub ?? [], sup ?? []];
  const parts = inner(item, power && []);
  // A subscript that is one hole may be absent, so that H_{#1} also matches H.
  const [only, ...more] = first.sub ?? [];
  const isAbsent = !item.sub && only && isHole(only) && more.length === 0 && isWhole;
  const bound = inner(isAbsent ? { ...first, sub: [] } : first).reduce<Holes | undefined>(
    (known, part, k) => known && matchWhole(part, parts[k], known),
    isAbsent ? { ...holes, [only.head]: [] } : holes,
  );
  return (
    bound && (power ? { holes: bound, end: start + 1, power } : match(rest, row, start + 1, bound, isWhole))
  );
}
