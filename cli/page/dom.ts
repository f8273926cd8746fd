// The few ways in which the page writes to the document. All of them write text, and none markup.
import type { Grid } from "./messages.js";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const showLines = (id: string, lines: readonly string[]) =>
  byId(id).replaceChildren(...lines.map((line) => element("p", {}, line)));

export function showGrid(id: string, [titles, ...rows]: Grid): void {
  const heading = (text: string, scope: string) => (text ? element("th", { scope }, text) : element("td"));
  const body = rows.map(([first, ...rest]) =>
    element("tr", {}, heading(first, "row"), ...rest.map((cell) => element("td", {}, cell))),
  );
  byId(id).replaceChildren(
    element("thead", {}, element("tr", {}, ...titles.map((title) => heading(title, "col")))),
    element("tbody", {}, ...body),
  );
}

/** Makes a link save this text as a file, and returns its address. */
export function offer(id: string, name: string, type: string, text: string): string {
  const link = byId<HTMLAnchorElement>(id);
  URL.revokeObjectURL(link.href);
  return Object.assign(link, { download: name, href: URL.createObjectURL(new Blob([text], { type })) }).href;
}

/** Where the browser withholds the clipboard, the text is left selected. */
export function copyOnClick(button: HTMLButtonElement, source: HTMLElement): void {
  button.onclick = async () => {
    getSelection()?.selectAllChildren(source);
    try {
      await navigator.clipboard.writeText(source.textContent);
      byId("copied").textContent = "Copied.";
    } catch {
      byId("copied").textContent = "It is selected; copy it with your keyboard or menu.";
    }
  };
}
