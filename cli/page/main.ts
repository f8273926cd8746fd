// The calculator. Typing changes the state, the state goes to the address and to a worker, and replies are shown.
import { byId, copyOnClick, element, offer, showGrid, showLines } from "./dom.js";
import { Engine } from "./engine.js";
import { blame, buildForm, inPageWords, readForm } from "./form.js";
import type { Payload, PointReply, Reply } from "./messages.js";
import {
  fieldsOf,
  fitsInAddress,
  fromAddress,
  type State,
  switchedTo,
  toAddress,
  toCommand,
} from "./state.js";

/** The pause in typing after which it computes, in ms. */
const PAUSE = 150;
const narrow = matchMedia("(max-width: 36rem)");

async function unpack(): Promise<Payload> {
  const bytes = Uint8Array.from(atob(byId("payload").textContent.trim()), (character) =>
    character.charCodeAt(0),
  );
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** What a stale part shows is greyed, and cannot be saved or copied, until its reply comes. */
function setBusy(isBusy: boolean, ...ids: string[]): void {
  for (const id of ids) {
    byId(id).ariaBusy = String(isBusy);
    for (const control of byId(id).querySelectorAll<HTMLElement>("a, button")) control.inert = isBusy;
  }
}

function showPoint(reply: PointReply): void {
  byId("understood").textContent = reply.understood;
  showGrid("values", reply.grid);
  showLines(
    "warnings",
    reply.warnings.map((warning) => `Warning: ${warning}`),
  );
  showLines("notes", reply.notes);
  byId("python").textContent = reply.python;
  byId("plotted").replaceChildren(
    ...reply.components.map((name) => element("option", { selected: name === reply.plotted }, name)),
  );
}

function showPlot(name: string, text: string, svg?: string): void {
  byId("no-plot").textContent = svg ? "" : text;
  byId("save-plot").hidden = byId("plot").hidden = !svg;
  // As an image, nothing in the SVG can run.
  if (svg)
    Object.assign(byId("plot"), { src: offer("save-plot", `${name}.svg`, "image/svg+xml", svg), alt: text });
}

function start({ catalogue, kernels, worker }: Payload): void {
  const url = URL.createObjectURL(new Blob([worker], { type: "text/javascript" }));
  const pasted = byId<HTMLTextAreaElement>("table");
  let state: State;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [isPointStale, lastTable] = [true, ""];

  const points = new Engine(url, (reply: Reply) => {
    if (reply.kind === "plot") {
      showPlot(state.entry.name, reply.text, reply.svg);
      return setBusy(false, "figure");
    }
    const message = reply.kind === "error" ? reply.message : undefined;
    const isBlamed = blame(state, message);
    byId("status").textContent = !message
      ? ""
      : isBlamed
        ? "Mend the marked field to see a result."
        : inPageWords(message);
    byId("result").hidden = message !== undefined;
    if (reply.kind === "point") showPoint(reply);
    setBusy(false, "numbers", "code");
  });

  // A long table has a worker of its own, so that it does not hold up the point.
  const tables = new Engine(url, (reply: Reply) => {
    byId("progress").textContent = reply.kind === "progress" ? reply.text : "";
    if (reply.kind === "error") byId("error-table").textContent = inPageWords(reply.message);
    if (reply.kind !== "table") return;
    showLines("table-notes", reply.notes.map(inPageWords));
    showGrid("table-values", reply.grid);
    offer("save-table", `${state.entry.name}.csv`, "text/csv", reply.csv);
    byId("table-result").hidden = false;
  });

  function computeTable(): void {
    const { entry, table: text } = state;
    const shared = fieldsOf(entry).flatMap(({ name, isByRow }) => (isByRow ? [] : name));
    const fields = Object.fromEntries(Object.entries(state.fields).filter(([name]) => shared.includes(name)));
    const job = { kind: "table", name: entry.name, fields, text } as const;
    if (lastTable === JSON.stringify(job)) return;
    lastTable = JSON.stringify(job);
    byId("table-result").hidden = true;
    byId("error-table").textContent = byId("progress").textContent = "";
    showLines("table-notes", []);
    if (text.trim()) tables.run(job);
    else tables.stop();
  }

  function computePoint(): void {
    const { entry, fields, plotted } = state;
    byId("command").textContent = toCommand(state, kernels);
    points.run({ kind: "point", name: entry.name, fields, plotted, kernels, isNarrow: narrow.matches });
  }

  function update(change: Partial<State>, delay = PAUSE): void {
    state = { ...state, ...change };
    catalogue.forEach((entry, k) => (links[k].href = toAddress(switchedTo(entry, state))));
    byId("too-long").hidden = fitsInAddress(state.table);
    if (change.table === undefined) {
      points.forget();
      isPointStale = true;
      setBusy(true, "numbers", "figure", "code");
      byId("status").textContent = "Computing…";
      byId("copied").textContent = "";
    }
    clearTimeout(timer);
    timer = setTimeout(() => {
      history.replaceState(null, "", toAddress(state));
      if (isPointStale) computePoint();
      isPointStale = false;
      computeTable();
    }, delay);
  }

  function open(): void {
    state = fromAddress(location.hash, catalogue);
    // A table that no address can hold would be lost.
    if (!state.table && !fitsInAddress(pasted.value)) state = { ...state, table: pasted.value };
    const { name, title, exampleTable } = state.entry;
    for (const link of links) link.ariaCurrent = link.textContent === name ? "page" : null;
    byId("title").textContent = title[0].toUpperCase() + title.slice(1);
    byId("example-table").hidden = !exampleTable;
    byId("result").hidden = true;
    byId("plot").hidden = true;
    pasted.value = state.table;
    buildForm(state);
    update({ fields: readForm(state) }, 0);
  }

  const links = catalogue.map(({ name }) => element("a", {}, name));
  byId("subjects").append(...links);
  byId("fields").oninput = () => update({ fields: readForm(state) });
  byId("plotted").oninput = () => update({ plotted: byId<HTMLSelectElement>("plotted").value }, 0);
  pasted.oninput = () => update({ table: pasted.value });
  byId("example-table").onclick = () => update({ table: (pasted.value = state.entry.exampleTable ?? "") }, 0);
  for (const id of ["command", "python"]) copyOnClick(byId(`copy-${id}`), byId(id));
  narrow.onchange = () => update({});
  window.onhashchange = open;
  open();
}

unpack().then(
  start,
  (error) => (byId("status").textContent = `This browser cannot run the calculator: ${error}`),
);
