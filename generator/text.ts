// Small things about text that several parts need.

/** UTF-8 or UTF-16, with plain spaces and line ends. What is not valid becomes U+FFFD. */
export function decodeUnicode(bytes: Uint8Array): string {
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  const content = new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
  return content.replaceAll("\u00a0", " ").replace(/\r\n?/g, "\n");
}

/** The share of their symbols that two formulas have in common. A divisor is another symbol than a factor. */
export function likeness(a: string, b: string): number {
  const [own, other] = [a, b].map((formula) => new Set(formula.match(/\/?\w+/g)));
  return [...own].filter((word) => other.has(word)).length / Math.max(own.size, other.size);
}

export const superscript = (power: number) =>
  [...String(power)].map((character) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(character)]).join("");
