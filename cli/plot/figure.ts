// Draws curves as a standalone SVG.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { superscript } from "../common/format.js";

export interface Curve {
  readonly label: string;
  readonly points: readonly { x: number; y: number }[];
}

export interface Panel {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly curves: readonly Curve[];
}

/** Okabe and Ito's colours, which most colour-blind readers can tell apart, and then Paul Tol's. */
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#882255",
  "#999933",
  "#332288",
  "#44aa99",
  "#999999",
];
const [WIDTH, HEIGHT, LEFT, LINE] = [560, 400, 92, 20];
const LEGEND_ROWS = 16;
/** Values that span more than this factor get a logarithmic axis. */
const LOG_SPAN = 30;

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const text = (x: number, y: number, content: string, more = "") =>
  `<text x="${x}" y="${y}" ${more}>${escaped(content)}</text>`;

function wrapped(title: string, width: number): string[] {
  return title
    .split("\n")
    .flatMap(
      (line) => line.match(new RegExp(`\\S.{0,${width}}(?=$)|\\S.{0,${width}},(?= )|\\S+`, "g")) ?? [],
    );
}

function drawPanel({ title, xLabel, yLabel, curves }: Panel): { svg: string; width: number; height: number } {
  const drawn = curves.filter(({ points }) => points.some(({ y }) => y !== 0));
  const sizes = drawn.flatMap(({ points }) => points.map(({ y }) => Math.abs(y))).filter((size) => size > 0);
  const [smallest, largest] = [
    sizes.reduce((a, b) => Math.min(a, b), Infinity),
    sizes.reduce((a, b) => Math.max(a, b), 0),
  ];
  const oscillates = drawn.some(({ points }) => points.some(({ y }) => y === 0)) && largest < 1e6 * smallest;
  const log = largest > LOG_SPAN * smallest && !oscillates;
  const colour = (k: number) => COLOURS[k % COLOURS.length];

  // On a logarithmic axis a curve shows its size, and is dashed where it is negative.
  const lines = drawn.flatMap(({ points }, k) =>
    (log ? [1, -1] : [1]).map((sign) =>
      Plot.line(points as Curve["points"][number][], {
        x: "x",
        y: ({ y }: { y: number }) => (!log ? y : sign * y > 0 ? sign * y : NaN),
        stroke: colour(k),
        strokeWidth: 2.2,
        strokeDasharray: sign < 0 ? "7 5" : undefined,
      }),
    ),
  );
  const [low, high] = [Math.floor(Math.log10(smallest)), Math.ceil(Math.log10(largest))];
  const decades = log
    ? Array.from({ length: high - low + 1 }, (_, k) => low + k).filter(
        (power) => power % Math.ceil((high - low) / 9) === 0,
      )
    : [];
  const plain = (value: number) =>
    (value === 0 || (largest < 1e4 && largest > 1e-2) ? String(value) : value.toExponential()).replaceAll(
      "-",
      "−",
    );
  const plot = Plot.plot({
    document: parseHTML("<html></html>").document,
    ...{ width: WIDTH, height: HEIGHT, marginLeft: LEFT, marginRight: 16, marginTop: 12, marginBottom: 56 },
    style: { fontSize: "15px", fontFamily: "inherit" },
    x: { label: null, ticks: 7 },
    y: log
      ? {
          type: "log",
          label: null,
          grid: true,
          domain: [10 ** low, 10 ** high],
          ticks: decades.map((power) => 10 ** power),
          tickFormat: (value: number) => `10${superscript(Math.round(Math.log10(value)))}`,
        }
      : { label: null, grid: true, nice: true, ticks: 7, tickFormat: plain },
    marks: [
      Plot.frame(),
      Plot.ruleX(
        curves[0].points.map(({ x }) => x),
        { stroke: "none" },
      ),
      ...lines,
    ],
  });
  // Renderers other than browsers read attributes, not the style sheet.
  plot.querySelector("style")?.remove();
  plot.setAttribute("font-size", "15");
  plot.removeAttribute("font-family");

  const negative = log && drawn.some(({ points }) => points.some(({ y }) => y < 0));
  const entries = [
    ...drawn.map(({ label }, k) => ({ label, stroke: `stroke="${colour(k)}"` })),
    ...(negative ? [{ label: "negative", stroke: 'stroke="#666" stroke-dasharray="7 5"' }] : []),
  ];
  const column = 50 + 9 * Math.max(0, ...entries.map(({ label }) => label.length));
  const legend = entries.map(({ label, stroke }, k) => {
    const [x, y] = [WIDTH + column * Math.floor(k / LEGEND_ROWS), 24 + LINE * (k % LEGEND_ROWS)];
    return `<line x1="${x}" x2="${x + 28}" y1="${y}" y2="${y}" ${stroke} stroke-width="2.2"/>${text(x + 35, y + 5, label)}`;
  });
  const width = WIDTH + column * Math.ceil(entries.length / LEGEND_ROWS);
  const zero = curves.filter((curve) => !drawn.includes(curve)).length;
  const heading = wrapped(
    title + (zero > 0 ? `\n${zero} components are zero and not drawn` : ""),
    Math.floor((width - LEFT) / 8),
  );
  const top = LINE * heading.length + 8;
  const svg = [
    ...heading.map((line, k) => text(LEFT, LINE * (k + 1), line, 'font-size="14"')),
    `<g transform="translate(0 ${top})">${plot.outerHTML}${legend.join("")}`,
    text((WIDTH + LEFT) / 2, HEIGHT - 10, xLabel, 'text-anchor="middle" font-size="16"'),
    text(
      -(HEIGHT - 44) / 2,
      22,
      negative ? `|${yLabel.replace(/( \[.*)?$/, "|$1")}` : yLabel,
      'text-anchor="middle" font-size="16" transform="rotate(-90)"',
    ),
    "</g>",
  ];
  return { svg: svg.join("\n"), width, height: top + HEIGHT };
}

/** Panels stand two to a row. */
export function figure(panels: readonly Panel[]): string {
  const drawn = panels.map(drawPanel);
  const [across, down] = [
    Math.max(...drawn.map(({ width }) => width)),
    Math.max(...drawn.map(({ height }) => height)),
  ];
  const [width, height] = [across * Math.min(2, drawn.length), down * Math.ceil(drawn.length / 2)];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="15" color="#000">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...drawn.map(
      ({ svg }, k) => `<g transform="translate(${across * (k % 2)} ${down * Math.floor(k / 2)})">${svg}</g>`,
    ),
    "</svg>\n",
  ].join("\n");
}
