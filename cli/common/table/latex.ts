// A cell of a LaTeX table as plain text.

const SYMBOLS: Partial<Record<string, string>> = { pm: "±", times: "x", cdot: "·", sim: "~", approx: "~" };
/** Their first arguments, so many, say how to set something and not what it is. */
const LAYOUT = [
  [/\\(?:multicolumn|multirow)/, 2],
  [
    /\\(?:[hv]?phantom|[hv]space\*?|cline|cmidrule(?:\(\w*\))?|label|cite\w?|ref|footnote|rowcolor|noalign|tnote)/,
    1,
  ],
  [/\\rule(?:\[[^\]]{0,30}\])?/, 2],
] as const;
const SILENT =
  /^(hline|(top|mid|bottom|col)rule|text\w*|math\w+|mbox|ensuremath|rm|bf|it|left|right|q?quad|num|SI|si|boldsymbol|tabularnewline)$/;

export function fromLatex(cell: string): string {
  const content = LAYOUT.reduce(
    (text, [command, count]) =>
      text.replace(new RegExp(String.raw`${command.source}(?:\{[^{}]{0,100}\}){${count}}`, "g"), ""),
    cell.replace(/\\\\(\[[^\]]{0,30}\])?/g, " "),
  );
  return content
    .replace(/\\([a-zA-Z]+)/g, (_, name: string) => SYMBOLS[name] ?? (SILENT.test(name) ? "" : name))
    .replace(/\\[,;: ]|~(?!\s*\d)|(?<=\S)~/g, " ")
    .replace(/\\!|[${}\\]/g, "")
    .replace(/\s+/g, " ")
    .replace(/([_^]) /g, "$1")
    .trim();
}
