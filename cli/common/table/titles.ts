// Which input a column's title names.
import { kindOf } from "../lattice.js";
import type { Subject } from "../subject.js";
import { isLatticeUnit, isUnit, type Kind, LATTICE, plainText } from "../units.js";
import { fromLatex } from "./latex.js";

export interface Title {
  readonly title: string;
  /** The title without its unit. */
  readonly name: string;
  readonly unit: string;
}

export interface Meaning {
  /** Such as m1, theta2z, or an input of a formula. */
  readonly input: string;
  readonly kind: Kind | "text" | "spacing";
  /** An alias gives way to a column that has the input's own name. */
  readonly isAlias?: boolean;
  readonly isLattice?: boolean;
}

/** A longer title is a sentence, and names no input. */
const MAX_TITLE = 60;

const KINDS: [RegExp, Meaning["kind"]][] = [
  [/^(m[123]|mu)$/, "mass"],
  [/^l[123]?$/, "length"],
  [/^p2$/, "p2"],
  [/^theta[123][xyz]$/, "angle"],
  [/^(ml|n[123]|d[123]|tolerance)$/, "number"],
  [/^(onshell|poles|frame|twists|integral|method|part|derivative|convention)$/, "text"],
];

const SPELLINGS: [RegExp, string][] = [
  [/^mass(?=[123]$)/, "m"],
  [/^(m|mass)$/, "m1"],
  [/^psq$/, "p2"],
  [/^power$/, "n1"],
  [/^twist$/, "twists"],
  [/^twist(?=[1-3xyz])/, "theta"],
  [/^frame(?=[1-3xyz]$)/, "d"],
  [/^theta([xyz])$/, "theta1$1"],
];

/** Other names of the mesons' masses and of the pion's decay constant. */
const MESONS: [RegExp, string][] = [
  [/^(m(pi|pion|ps)[+0±]?|pion(mass)?)$/, "mpi"],
  [/^(m(k|kaon)[+0±]?|kaon(mass)?)$/, "mk"],
  [/^(meta|etamass)$/, "meta"],
  [/^f(pi|ps)$/, "fpi"],
];
/** The number of sites along a side, or a whole geometry. */
const SITES =
  /^(n[slx]|l\/a|ls\/a|(l|ns|nl|l\/a)3?x(t|nt|t\/a)(\/a4?)?|l3|geometry|volume|vol|v\/a4|lattice(size)?|size|sites)$/;

export function readTitle(title: string): Title {
  const plain = plainText(/[$\\]/.test(title) ? fromLatex(title) : title);
  if (plain.length > MAX_TITLE || plain === "") return { title, name: plain, unit: "" };
  const [, name, bracketed, trailing] =
    /^(.+?) ?(?:[[(]([^[(]*(?:\(.*\))?)[\])]|(?: in |[/_ ])((?:[gm]ev|fm|lattice units).*))?$/i.exec(plain) ??
    [];
  const unit = bracketed ?? trailing ?? "";
  // "m1 (err)" is another quantity, and not m1 in another unit.
  const isRemark =
    /err|sig|σ|stat|sys|unc|^sd$|^std/i.test(unit) ||
    (!isUnit(unit) && trailing !== undefined && !isLatticeUnit(unit));
  return isRemark
    ? { title, name: plain, unit: "" }
    : { title, name, unit: isLatticeUnit(unit) ? LATTICE : unit };
}

export const spelled = (name: string) =>
  name
    .toLowerCase()
    .replace(/[θμη]/g, (letter) => ({ θ: "theta", μ: "mu", η: "eta" })[letter] ?? letter)
    .replace(/[\s_^*·{}()-]/g, "");

const mesonOf = (word: string) => MESONS.find(([pattern]) => pattern.test(word))?.[1];

/** An input of this subject, from a name that is spelled without signs and capitals. */
function inputOf(word: string, name: string, subject: Subject): Meaning | undefined {
  if (typeof subject !== "string") {
    const inputs = Object.keys(subject.inputs);
    const alike = (to: string | undefined) => inputs.filter((input) => spelled(input) === to);
    const [own, other] = inputs.includes(name)
      ? [name]
      : alike(word).length > 0
        ? alike(word)
        : alike(mesonOf(word));
    if (own && !other)
      return { input: `=${own}`, kind: kindOf(subject.inputs[own].dimension), isAlias: own !== name };
  }
  // m_u is a quark's mass.
  if (word === "mu" && /^m\W*_?\W*u$/i.test(name) && name.length > 2) return undefined;
  if (subject === "tadpole" && /^m/.test(mesonOf(word) ?? ""))
    return { input: "m1", kind: "mass", isAlias: true };
  const input = SPELLINGS.reduce((text, [pattern, by]) => text.replace(pattern, by), word)
    .replace(/^([ld])([xyz])$/, (_, head: string, axis: string) => head + ("xyz".indexOf(axis) + 1))
    .replace(/^(theta[123])([123])$/, (_, head: string, axis: string) => head + "xyz"[Number(axis) - 1]);
  const kind = KINDS.find(([pattern]) => pattern.test(input))?.[1];
  const isOfIntegrals = /^([mn]\d|p2|onshell|poles|derivative|convention)$/.test(input);
  // Beside m1, a column called M or mass is somebody's meson.
  if (kind && (typeof subject === "string" || !isOfIntegrals))
    return { input, kind, isAlias: /^(m|mass)$/.test(word) };
  return undefined;
}

/** A formula's inputs get a leading =, which keeps them apart from the others. */
export function meaningOf({ name }: Title, subject: Subject): Meaning | undefined {
  const word = spelled(name);
  if (
    name === "a" ||
    /^(ainv|inva|1\/a|spacing|latticespacing)$/.test(word) ||
    /^a ?\^ ?[({]?-1[)}]?$/.test(name)
  )
    return { input: "a", kind: "spacing", isAlias: name !== "a" };
  if (/\^/.test(name) && SITES.test(word))
    return { input: "l", kind: "length", isAlias: true, isLattice: true };
  const own = inputOf(word, name, subject);
  if (own) return own;
  if (SITES.test(word)) return { input: "l", kind: "length", isAlias: true, isLattice: true };
  if (/^(m(pi|ps)l|lm(pi|ps))$/.test(word) && typeof subject !== "string")
    return { input: "ml", kind: "number", isAlias: true };
  // am_pi is m_pi in lattice units. But a mu is a twisted mass.
  const scaled = /^a/.test(word)
    ? inputOf(word.slice(1), name.replace(/^a[\s*·_]*/i, ""), subject)
    : undefined;
  return scaled?.kind === "mass" && scaled.input !== "mu"
    ? { ...scaled, isAlias: true, isLattice: true }
    : undefined;
}

/** Whether a title says that its numbers are in lattice units, as am_PS, Ns and L/a do. */
export const soundsLikeLattice = ({ name }: Title) =>
  /^a[\s*·_]*([mMfFE]|mu|μ)(?![a-z]{3})/.test(name) || SITES.test(spelled(name).replace(/^l3$/, ""));
