// The fields of the form, and the errors beside them.
import { type Fields, flagName } from "../common/request.js";
import type { Field } from "./catalogue.js";
import { byId, element } from "./dom.js";
import { fieldsOf, type State } from "./state.js";

/** Of each pair, only one may be given. The library knows only the first. */
const PAIRS = [
  ["L", "mL"],
  ["p2", "onShell"],
];
const twinOf = (name: string) => PAIRS.find((pair) => pair.includes(name))?.find((other) => other !== name);

const controlOf = (name = "") => document.getElementById(`field-${name}`) as HTMLInputElement | null;

function build({ name, about, hint = "", choices }: Field, value = ""): HTMLElement {
  const id = `field-${name}`;
  // The first choice is the default, and so no flag. A value from the address is shown even if it is none of them.
  const options = [...new Set([...(choices ?? []), ...(value ? [value] : [])])].map((text, k) =>
    element("option", { value: k === 0 ? "" : text, selected: text === value }, text || "none"),
  );
  const control = choices
    ? element("select", { id }, ...options)
    : element("input", {
        id,
        value,
        placeholder: hint,
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: false,
      });
  control.setAttribute("aria-describedby", `error-${name}`);
  control.addEventListener("input", () => {
    const twin = controlOf(twinOf(name));
    if (twin && control.value) twin.value = "";
  });
  return element(
    "div",
    { className: ["masses", "twists"].includes(name) ? "field wide" : "field" },
    element("label", { htmlFor: id }, element("b", {}, flagName(name)), ` ${about}`),
    control,
    element("p", { id: `error-${name}`, className: "error", ariaLive: "polite" }),
  );
}

export function buildForm({ entry, fields }: State): void {
  const groups = entry.groups.map(({ title, fields: own }) => {
    const grid = element(
      "div",
      { className: "fields" },
      ...own.map((field) => build(field, fields[field.name])),
    );
    const open = own.some(({ name }) => fields[name]);
    return title ? element("details", { open }, element("summary", {}, title), grid) : grid;
  });
  byId("fields").replaceChildren(...groups);
}

export function readForm({ entry }: State): Fields {
  const texts = fieldsOf(entry).map(({ name }) => [name, controlOf(name)?.value.trim()]);
  return Object.fromEntries(texts.filter(([, text]) => text));
}

/** The messages are those of the command line, whose flags are fields here. */
export const inPageWords = (message: string) =>
  message
    .replace("say so with --decimal", "use the same mark as the other rows")
    .replace(/"[^"]*"|--(?=[A-Za-z])/g, (found) => (found === "--" ? "the field " : found));

/** Shows the message beside the first field that it names, and says whether there is one. No message clears all. */
export function blame({ entry, fields }: State, message = ""): boolean {
  const names = fieldsOf(entry).map(({ name }) => name);
  // A flag is what the message asks for. What stands in quotes is the user's text, and "a" is mostly the article.
  const text = message.replace(/"[^"]*"/g, "").replace(/^\w+ has no \w+ here/, "components");
  const words = [...(text.match(/(?<=--)\w+/g) ?? []), ...(text.match(/^a(?= is)|(?!a\b)\b[\w-]+/g) ?? [])];
  const named = words.map((word) => names.find((name) => flagName(name) === word)).find(Boolean) ?? "";
  const twin = twinOf(named) ?? "";
  const guilty = !fields[named] && fields[twin] ? twin : named;
  for (const name of names) {
    const control = controlOf(name) as HTMLElement;
    control.ariaInvalid = name === guilty ? "true" : null;
    byId(`error-${name}`).textContent = name === guilty ? inPageWords(message) : "";
    if (name === guilty) control.closest("details")?.setAttribute("open", "");
  }
  return guilty !== "";
}
