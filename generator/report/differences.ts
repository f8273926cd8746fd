// Finds the smallest parts in which two formulas differ, whatever the order of their terms and factors.
import { type Syntax, unparse } from "../algebra/parse.js";
import { likeness } from "../text.js";

/** A term with its sign, or a factor with the power 1 or −1. */
interface Part {
  readonly node: Syntax;
  readonly sign: number;
}

const has = (node: Syntax, operators: string) => node.kind === "binary" && operators.includes(node.operator);

function flatten(node: Syntax, operators: "+-" | "*/", sign = 1): Part[] {
  if (node.kind === "negate") return flatten(node.operand, operators, operators === "+-" ? -sign : sign);
  if (node.kind === "binary" && has(node, operators)) {
    const isInverse = node.operator === operators[1];
    return [
      ...flatten(node.left, operators, sign),
      ...flatten(node.right, operators, isInverse ? -sign : sign),
    ];
  }
  return operators === "*/" && unparse(node) === "1" ? [] : [{ node, sign }];
}

/** The sign that a product's factors give it, as in −z/2. */
function signOf(node: Syntax): number {
  if (node.kind === "negate") return -signOf(node.operand);
  return node.kind === "binary" && has(node, "*/") ? signOf(node.left) * signOf(node.right) : 1;
}

const termsOf = (node: Syntax) =>
  flatten(node, "+-").map(({ node, sign }) => ({ node, sign: sign * signOf(node) }));

function childrenOf(node: Syntax): Syntax[] {
  if (node.kind === "call") return node.args;
  return node.kind === "binary" ? [node.left, node.right] : [];
}

const keyOfFactor = ({ node, sign }: Part) => `${sign}(${has(node, "+-") ? keyOfSum(node) : unparse(node)})`;
const keyOfTerm = ({ node, sign }: Part): string => `${sign}(${flatten(node, "*/").map(keyOfFactor).sort()})`;
const keyOfSum = (node: Syntax) => termsOf(node).map(keyOfTerm).sort().join();

const alike = (a: Part, b: Part) => likeness(unparse(a.node), unparse(b.node));

/** Takes out what both sides have, and follows each of the others into the one that is most like it. */
function compareParts(
  own: Part[],
  others: Part[],
  keyOf: (part: Part) => string,
  compare: (part: Part, other: Part) => Syntax[],
): Syntax[] {
  const left = [...others];
  const take = (part?: Part) => part && left.splice(left.indexOf(part), 1)[0];
  const unmatched = own.filter((part) => !take(left.find((other) => keyOf(other) === keyOf(part))));
  const best = (part: Part) => left.toSorted((a, b) => alike(part, b) - alike(part, a)).at(0);
  return unmatched.flatMap((part) => {
    const other = best(part);
    return other && alike(part, other) >= 0.5 && take(other) ? compare(part, other) : [part.node];
  });
}

function inTerm(term: Part, other: Part): Syntax[] {
  const factors = (part: Part) => flatten(part.node, "*/");
  const marked = compareParts(factors(term), factors(other), keyOfFactor, inFactor);
  // A term that lacks a factor, or has the other sign, has no smaller part to show that.
  return marked.length > 0 && term.sign === other.sign ? marked : [term.node];
}

function inFactor({ node, sign }: Part, other: Part): Syntax[] {
  if (sign !== other.sign) return [node];
  const isSameCall = node.kind === "call" && other.node.kind === "call" && node.name === other.node.name;
  const [own, others] = [childrenOf(node), childrenOf(other.node)];
  if (isSameCall && own.length === others.length)
    return own.flatMap((child, k) => differences(child, others[k]));
  const inside = has(node, "+-") && has(other.node, "+-") ? differences(node, other.node) : [];
  return inside.length > 0 ? inside : [node];
}

/** The parts of `node` that `other` does not have. */
export function differences(node: Syntax, other: Syntax): Syntax[] {
  if (has(node, "=") && has(other, "="))
    return childrenOf(node).flatMap((side, k) => differences(side, childrenOf(other)[k]));
  return compareParts(termsOf(node), termsOf(other), keyOfTerm, inTerm);
}
