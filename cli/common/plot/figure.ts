// Draws curves as a standalone SVG.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { superscript } from "../../../generator/text.js";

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
/** A circle, a square, a triangle, a diamond and a triangle on its tip. */
const SHAPES = [
  "M-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0 -7,0Z",
  "M-3,-3H3V3H-3Z",
  "M0,-4L4,3H-4Z",
  "M0,-4.2L4.2,0L0,4.2L-4.2,0Z",
  "M0,4L4,-3H-4Z",
];
const [STROKE, MARKER_WIDTH, MARKER_SPACING] = [2.2, 10, 60];
const LEGEND_ROWS = 16;
/** Values that span more than this factor get a logarithmic axis. */
const LOG_SPAN = 30;

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const text = (x: number, y: number, content: string, more = "") =>
  `<text x="${x}" y="${y}" ${more}>${escaped(content)}</text>`;

/** A line breaks after a comma outside brackets. */
function wrapped(title: string, width: number): string[] {
  return title
    .split("\n")
    .flatMap(
      (line) =>
        line.match(new RegExp(`\\S.{0,${width}}(?=$)|\\S.{0,${width}},(?= )(?![^(]*\\))|\\S+`, "g")) ?? [],
    );
}

/** Beyond the list, each hue is a golden angle from the last, so none comes twice. */
function colourOf(k: number): string {
  const hue = k * Math.PI * (3 - Math.sqrt(5));
  const channel = (third: number) =>
    Math.round((k % 2 ? 105 : 145) + 85 * Math.cos(hue + (2 * Math.PI * third) / 3));
  return COLOURS[k] ?? `#${[0, 1, 2].map((third) => channel(third).toString(16).padStart(2, "0")).join("")}`;
}

/** A point in pixels. Only a logarithmic axis, which shows sizes, marks it as negative. */
interface Spot {
  readonly x: number;
  readonly y: number;
  readonly isNegative: boolean;
}

/** Points that one line joins. */
type Run = readonly Spot[];

const pixels = (value: number) => Number(value.toFixed(2));

function line(run: Run, colour: string): string {
  const path = `<path d="M${run.map(({ x, y }) => `${pixels(x)},${pixels(y)}`).join("L")}" fill="none" stroke-width="${STROKE}" stroke-linejoin="round"`;
  // Without white in its gaps, a dashed line on top of another would look solid.
  return run[0].isNegative
    ? `${path} stroke="#fff"/>${path} stroke="${colour}" stroke-dasharray="7 5"/>`
    : `${path} stroke="${colour}"/>`;
}

function marker({ x, y, isNegative }: Spot, colour: string, shape: number, size = 1): string {
  return `<path d="${SHAPES[shape % SHAPES.length]}" transform="translate(${pixels(x)} ${pixels(y)}) scale(${size})" fill="${isNegative ? "#fff" : colour}" stroke="${colour}" stroke-width="${pixels(1.5 / size)}"/>`;
}

/** A line ends where the sign changes, and at a point that the axis has no place for. */
function runsOf(spots: readonly Spot[]): Run[] {
  const runs: Spot[][] = [];
  spots.forEach((spot, k) => {
    if (!Number.isFinite(spot.y)) return;
    const last = spots[k - 1];
    if (!Number.isFinite(last?.y) || last.isNegative !== spot.isNegative) runs.push([]);
    runs[runs.length - 1].push(spot);
  });
  return runs;
}

/** Whether the upper curve hides a stretch of the lower, or half of a short run. A crossing does not count. */
function hides(upper: readonly Run[], lower: readonly Run[]): boolean {
  const heights = new Map(upper.flat().map(({ x, y }) => [x, y]));
  const isUnder = ({ x, y }: Spot) => Math.abs((heights.get(x) ?? NaN) - y) < STROKE;
  return lower.some((run) => {
    let [hidden, whole] = [0, 0];
    for (let k = 1; k < run.length; k++) {
      const step = Math.abs(run[k].x - run[k - 1].x);
      whole += step;
      if (isUnder(run[k]) && isUnder(run[k - 1])) hidden += step;
    }
    return hidden > Math.min(MARKER_SPACING, whole / 2);
  });
}

/** Evenly spaced spots on a run. Each of `count` curves has its own turn, so that their markers do not meet. */
function markersOn(run: Run, turn: number, count: number): Spot[] {
  const [first, last] = [run[0], run[run.length - 1]];
  if (first.x === last.x) return [first];
  const number = Math.ceil(Math.abs(last.x - first.x) / Math.max(MARKER_SPACING, count * MARKER_WIDTH));
  return Array.from({ length: number }, (_, k) => {
    const x = first.x + ((last.x - first.x) * (k + (turn + 0.5) / count)) / number;
    const next = run.findIndex((spot) => (spot.x - x) * (last.x - first.x) > 0);
    const [a, b] = [run[next - 1], run[next]];
    return { ...a, x, y: a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x) };
  });
}

/** A curve has markers where its line does not show it: if it is hidden, among too many colours, or a lone point. */
function drawCurves(curves: readonly (readonly Run[])[]): { svg: string; hasMarkers: boolean[] } {
  const marked = curves.filter(
    (runs, k) => curves.length > COLOURS.length || curves.slice(k + 1).some((upper) => hides(upper, runs)),
  );
  const spots = curves.map((runs) =>
    marked.includes(runs)
      ? runs.flatMap((run) => markersOn(run, marked.indexOf(runs), marked.length))
      : runs.filter((run) => run.length === 1).flat(),
  );
  const lines = curves.flatMap((runs, k) =>
    runs.filter((run) => run.length > 1).map((run) => line(run, colourOf(k))),
  );
  // A lone point cannot step aside, so it grows to show around those on top of it.
  const markers = spots.flatMap((own, k) =>
    own.map((spot) => {
      const above = spots
        .slice(k + 1)
        .filter((others) => others.some(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) < STROKE));
      return marker(spot, colourOf(k), k, 1 + 0.75 * above.length);
    }),
  );
  return {
    svg: `<g aria-label="curves">${[...lines, ...markers].join("")}</g>`,
    hasMarkers: spots.map((own) => own.length > 0),
  };
}

/** The frame with its ticks, and the place of a point in it. */
function drawAxes(xs: readonly number[], ys: readonly number[], width: number) {
  const sizes = ys.map(Math.abs).filter((size) => size > 0);
  const [smallest, largest] = [
    sizes.reduce((a, b) => Math.min(a, b), Infinity),
    sizes.reduce((a, b) => Math.max(a, b), 0),
  ];
  const oscillates = ys.includes(0) && largest < 1e6 * smallest;
  const log = largest > LOG_SPAN * smallest && !oscillates;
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
    ...{ width, height: HEIGHT, marginLeft: LEFT, marginRight: 16, marginTop: 12, marginBottom: 56 },
    style: { fontSize: "15px", fontFamily: "inherit" },
    x: { label: null, ticks: width / 80 },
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
    // The unseen rules give the axes their ranges.
    marks: [
      Plot.frame(),
      Plot.ruleX(xs, { render: () => null }),
      Plot.ruleY(log ? [] : ys, { render: () => null }),
    ],
  });
  // Renderers other than browsers read attributes, not the style sheet.
  plot.querySelector("style")?.remove();
  plot.setAttribute("font-size", "15");
  plot.removeAttribute("font-family");

  const [across, up] = [plot.scale("x"), plot.scale("y")];
  const place = ({ x, y }: Curve["points"][number]): Spot => ({
    x: across?.apply(x),
    y: log && y === 0 ? NaN : up?.apply(log ? Math.abs(y) : y),
    isNegative: log && y < 0,
  });
  return { svg: plot.outerHTML, place };
}

interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly isNegative: boolean;
  readonly shape?: number;
}

function drawLegend(entries: readonly LegendEntry[], left: number): { svg: string; width: number } {
  const column = 50 + 9 * Math.max(0, ...entries.map(({ label }) => label.length));
  const rows = entries.map(({ label, colour, isNegative, shape }, k) => {
    const [x, y] = [left + column * Math.floor(k / LEGEND_ROWS), 24 + LINE * (k % LEGEND_ROWS)];
    const at = (offset: number) => ({ x: x + offset, y, isNegative });
    return (
      line([at(0), at(31)], colour) +
      (shape === undefined ? "" : marker(at(15.5), colour, shape)) +
      text(x + 37, y + 5, label)
    );
  });
  return {
    svg: `<g aria-label="legend">${rows.join("")}</g>`,
    width: column * Math.ceil(entries.length / LEGEND_ROWS),
  };
}

function drawHeading(title: string, width: number): { svg: string; height: number } {
  const lines = wrapped(title, Math.floor((width - LEFT) / 8));
  return {
    svg: lines.map((words, k) => text(LEFT, LINE * (k + 1), words, 'font-size="14"')).join("\n"),
    height: LINE * lines.length + 8,
  };
}

function drawPanel(
  { title, xLabel, yLabel, curves }: Panel,
  frame: number,
): { svg: string; width: number; height: number } {
  const drawn = curves.filter(({ points }) => points.some(({ y }) => y !== 0));
  const axes = drawAxes(
    curves.flatMap(({ points }) => points.map(({ x }) => x)),
    drawn.flatMap(({ points }) => points.map(({ y }) => y)).filter(Number.isFinite),
    frame,
  );
  const runs = drawn.map(({ points }) => runsOf(points.map(axes.place)));
  const lines = drawCurves(runs);

  const negative = runs.flat().some(([{ isNegative }]) => isNegative);
  const legend = drawLegend(
    [
      ...drawn.map(({ label }, k) => ({
        label,
        colour: colourOf(k),
        isNegative: negative && runs[k].every(([{ isNegative }]) => isNegative),
        shape: lines.hasMarkers[k] ? k : undefined,
      })),
      ...(negative
        ? [
            {
              label: "negative",
              colour: "#666",
              isNegative: true,
              shape: lines.hasMarkers.includes(true) ? 0 : undefined,
            },
          ]
        : []),
    ],
    frame,
  );
  const width = frame + legend.width;
  const zero = curves.length - drawn.length;
  const heading = drawHeading(
    title + (zero > 0 ? `\n${zero} ${zero > 1 ? "components are" : "component is"} zero and not drawn` : ""),
    width,
  );
  const svg = [
    heading.svg,
    `<g transform="translate(0 ${heading.height})">${axes.svg}${lines.svg}${legend.svg}`,
    text((frame + LEFT) / 2, HEIGHT - 10, xLabel, 'text-anchor="middle" font-size="16"'),
    text(
      -(HEIGHT - 44) / 2,
      22,
      negative ? `|${yLabel.replace(/( \[.*)?$/, "|$1")}` : yLabel,
      'text-anchor="middle" font-size="16" transform="rotate(-90)"',
    ),
    "</g>",
  ];
  return { svg: svg.join("\n"), width, height: heading.height + HEIGHT };
}

/** Panels stand two to a row. A title that they share stands once, above them all. `frame` is the width of each without its legend. */
export function figure(panels: readonly Panel[], frame = WIDTH): string {
  const isShared = panels.length > 1 && panels.every(({ title }) => title === panels[0].title);
  const drawn = panels.map((panel) => drawPanel(isShared ? { ...panel, title: "" } : panel, frame));
  const [across, down] = [
    Math.max(...drawn.map(({ width }) => width)),
    Math.max(...drawn.map(({ height }) => height)),
  ];
  const width = across * Math.min(2, drawn.length);
  const heading = isShared ? drawHeading(panels[0].title, width) : { svg: "", height: 0 };
  const height = heading.height + down * Math.ceil(drawn.length / 2);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="15" color="#000">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    heading.svg,
    ...drawn.map(
      ({ svg }, k) =>
        `<g transform="translate(${across * (k % 2)} ${heading.height + down * Math.floor(k / 2)})">${svg}</g>`,
    ),
    "</svg>\n",
  ].join("\n");
}
