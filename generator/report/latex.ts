// Typesets a parsed formula.
import type { Syntax } from "../algebra/parse.js";

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|eta|lambda|mu|nu|pi|rho|sigma|tau|theta|xi|Theta|Gamma)(\d*)$/;

const NAMES = new Map(
  Object.entries({
    ...{
      lambdaTilde: "\\tilde\\lambda",
      lambdaHat: "\\hat\\lambda",
      mTildeSq: "\\tilde m^2",
      muSq: "\\mu^2",
      yPlusZ: "(y+z)",
    },
    ...{
      lr: "l_r",
      ls: "l_s",
      ln: "l_n",
      dl: "\\partial_{l}",
      AKtilde: "A(\\mathcal K\\to\\tilde{\\mathcal K})",
    },
    ...{
      calK: "\\mathcal K",
      calKtilde: "\\tilde{\\mathcal K}",
      Ktilde: "\\tilde K",
      Kprime: "K'",
      KtildePrime: "\\tilde K'",
    },
    ...{ log: "\\log", exp: "\\exp", theta3q: "\\theta_3" },
  }),
);

function symbol(name: string): string {
  const greek = GREEK.exec(name);
  const [, letter, digits] = greek ?? /^([A-Za-z])(\d*)$/.exec(name) ?? [];
  if (NAMES.has(name) || !letter) return NAMES.get(name) ?? `\\mathrm{${name.replaceAll("_", "\\_")}}`;
  return (greek ? `\\${letter}` : letter) + (digits && `_{${digits}}`);
}

const isSum = (node: Syntax) =>
  node.kind === "negate" || (node.kind === "binary" && "+-".includes(node.operator));

/** Brackets are of fixed size, so that a long formula can break inside them. */
export function latex(root: Syntax, marked: readonly Syntax[] = []): string {
  const show = (node: Syntax): string =>
    marked.includes(node) ? `\\textcolor{#b91c1c}{\\underline{${plain(node)}}}` : plain(node);
  const bracket = (text: string) => (text.includes("\\frac") ? `\\Bigl(${text}\\Bigr)` : `(${text})`);
  const factor = (node: Syntax) => (isSum(node) ? bracket(show(node)) : show(node));
  const tight = (node: Syntax) =>
    node.kind === "binary" || node.kind === "negate" ? bracket(show(node)) : show(node);
  const indices = (names: string[]) => names.map(symbol).join(" ");

  function call(name: string, args: Syntax[]): string {
    const [first, ...rest] = args.map(show);
    const list = (items: string[]) => (items.length > 0 ? bracket(items.join(", ")) : "");
    if (name === "K" && args.length === 1) return `\\mathcal K_{${first}}`;
    if (/^(cal)?K/.test(name)) return `{${symbol(name)}}_{${first}}${list(rest)}`;
    if (name === "sunset" || name === "wound")
      return `\\langle\\!\\langle ${first}\\rangle\\!\\rangle${name === "wound" ? "_r" : list(rest)}`;
    if (name === "tadpole") return `\\lfloor ${first}\\rfloor^V`;
    if (name === "sqrt") return `\\sqrt{${first}}`;
    if (name === "factorial") return `${tight(args[0])}!`;
    if (name === "diff") return `\\frac{\\partial}{\\partial ${rest[0]}} ${factor(args[0])}`;
    if (name === "integral") return `\\int_0^\\infty d${rest[0]}\\, ${factor(args[0])}`;
    if (name === "sum")
      return `\\sum_{${rest.length > 1 ? `${rest[0]}=${rest[1]}}^{${rest[2]}` : rest[0]}} ${factor(args[0])}`;
    return symbol(name) + list([first, ...rest]);
  }

  function plain(node: Syntax): string {
    switch (node.kind) {
      case "number":
        return node.text;
      case "name":
        return symbol(node.name);
      case "negate":
        return `-${factor(node.operand)}`;
      case "call":
        return call(node.name, node.args);
      case "symmetrised":
        return `\\{${show(node.left)}, ${show(node.right)}\\}_{${indices(node.indices)}}`;
      case "index": {
        const winding = node.base.kind === "name" && /^l([rsn])$/.exec(node.base.name);
        return winding
          ? `l_{${winding[1]}${indices(node.indices)}}`
          : `{${tight(node.base)}}_{${indices(node.indices)}}`;
      }
      case "binary": {
        const { operator, left, right } = node;
        if (operator === "/") return `\\frac{${show(left)}}{${show(right)}}`;
        if (operator === "^")
          return `${left.kind === "name" && !/Sq$/.test(left.name) ? show(left) : `{${tight(left)}}`}^{${show(right)}}`;
        if (operator === ".") return `${tight(left)}\\cdot ${tight(right)}`;
        if (operator !== "*")
          return `${show(left)} ${operator} ${operator === "-" ? factor(right) : show(right)}`;
        const after = factor(right);
        return `${left.kind === "negate" ? show(left) : factor(left)}${/^\d/.test(after) ? "\\cdot" : "\\,"} ${after}`;
      }
    }
  }

  return show(root);
}
