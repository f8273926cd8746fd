// Splits a display into its statements, each of the form `label = formula`.
import { type Display, splitAt } from "./displays.js";
import { bare, type Item, readMath, type Row } from "./math.js";
import { refuse, type Token } from "./tokens.js";

const mark = (head: string, place = ""): Item => ({ head, args: [], place });
const isRelation = ({ text }: Token) => text === "=";
const CONTINUES = /^([-+=]|\\times|\\cdot)$/;

/** Each is several times what the paper needs. */
const [MAX_TOKENS, MAX_DEPTH] = [10_000, 50];

export function statementsOf({ number, rows }: Display): Row[] {
  const tokens = rows.flat();
  if (tokens.length > MAX_TOKENS) refuse(tokens[0], `an equation or a table may have ${MAX_TOKENS} symbols`);
  let depth = 0;
  for (const token of tokens) {
    depth +=
      Number(/[({[]$|^\\l(angle|floor|ceil)/.test(token.text)) -
      Number(/[)}\]]$|^\\r(angle|floor|ceil)/.test(token.text));
    if (depth > MAX_DEPTH) refuse(token, `brackets may be nested ${MAX_DEPTH} deep`);
  }
  return number.startsWith("Table") ? cellsOf(rows) : blocksOf(rows).flatMap(splitAtPunctuation);
}

/** Joins each row to the one before, unless it starts a statement of its own. */
function blocksOf(rows: readonly Token[][]): Item[][] {
  const blocks: Token[][] = [];
  for (const row of rows.map(bare)) {
    const block = blocks.at(-1);
    const first = row.find(({ text }) => text !== "&")?.text ?? "+";
    const isNew = block?.some(isRelation) && row.some(isRelation) && !CONTINUES.test(first);
    if (block && !isNew) block.push(...row);
    else blocks.push(row);
  }
  return blocks.map((block) => readMath(block));
}

const withoutTabs = (row: Row): Item[] =>
  row.filter(({ head }) => head !== "&").map((item) => ({ ...item, args: item.args.map(withoutTabs) }));

function splitAtPunctuation(items: Row): Row[] {
  const statements: Item[][] = [[]];
  items.forEach((item, k) => {
    const isDecimal = item.head === "." && /^\d$/.test(items[k + 1]?.head) && /^\d$/.test(items[k - 1]?.head);
    if (/^[,.;]$/.test(item.head) && !isDecimal) statements.push([]);
    else statements[statements.length - 1].push(item);
  });
  const whole: Item[][] = [];
  for (const statement of statements.filter((one) => withoutTabs(one).length > 0)) {
    const hasSign = statement.some(({ head }) => head === "=");
    const start = statement.findIndex(({ head }) => head !== "&");
    // Where the sign is left out, as once in (3.43), the tab that it would follow tells the two sides apart.
    const tab = statement.findIndex(({ head }, k) => head === "&" && k > start);
    // A term after the comma is printed all the same, and so belongs to the formula.
    if (whole.length > 0 && !hasSign && (tab < 0 || CONTINUES.test(statement[start].head)))
      whole[whole.length - 1].push(...statement);
    else whole.push(hasSign || tab < 0 ? statement : statement.with(tab, mark("=")));
  }
  return whole.map(withoutTabs);
}

/** A cell reads as `label; …; heading = value`. The labels are the first columns, which have no decimal numbers. */
function cellsOf(rows: readonly Token[][]): Row[] {
  const [headings = [], ...body] = rows
    .map((row) => splitAt(row, "&").map((cell) => readMath(bare(cell))))
    .filter((cells) => cells.length > 1);
  const labels = headings.findIndex((_, k) =>
    body.some((cells) => cells[k]?.some(({ head }) => head === ".")),
  );
  return body.flatMap((cells) =>
    cells.slice(Math.max(labels, 1)).map((cell, k) => {
      const place = (cell[0] ?? cells.flat()[0])?.place;
      const label = cells.slice(0, labels).flatMap((own) => [...own, mark(";")]);
      return [...label, ...(headings[labels + k] ?? []), mark("="), ...cell].map((item) => ({
        ...item,
        place,
      }));
    }),
  );
}
