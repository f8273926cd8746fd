/** UTF-8 or UTF-16, with plain spaces and line ends. What is not valid becomes U+FFFD. */
export function decodeUnicode(bytes: Uint8Array): string {
  const little = bytes[0] === 0xff || bytes[1] === 0;
  const big = bytes[0] === 0xfe || bytes[0] === 0;
  const content = new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8").decode(bytes);
  return content.replaceAll("\u00a0", " ").replace(/\r\n?/g, "\n");
}
