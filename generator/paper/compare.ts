// Holds the entries of one equation against the statements of its display.
import { likeness } from "../text.js";
import type { Equivalence } from "../audit/equivalence.js";
import { CELLS } from "../spec/cells.js";
import { asPrinted, type Entry } from "../spec/spec.js";
import type { Claim } from "./notation.js";

export interface Pairing {
  readonly entry: Entry;
  /** Absent if the display has nothing for it. */
  readonly claim?: Claim;
  readonly hasLabel: boolean;
  readonly hasFormula: boolean;
}

export class Comparer {
  constructor(private readonly algebra: Equivalence) {}

  /** `entry` is taken as it is: printed or corrected. */
  hasLabel(entry: Entry, { key }: Claim): boolean {
    if (key === undefined) return true;
    const [[subject, cases], [other, otherCases]] = [entry.key, key].map((text) => text.split(" for "));
    // A numerator's factors may come in any order. A name is only itself, whatever it is defined as.
    const isProduct = subject.includes("*") && other.includes("*");
    return cases === otherCases && (isProduct ? this.algebra.same(subject, other) : subject === other);
  }

  hasFormula({ section, formula }: Entry, claim: Claim): boolean {
    // What a dash stands for is our remark.
    const printed = section === CELLS ? formula.replace(/ \(.*/, "") : formula;
    return claim.formula !== undefined && this.algebra.same(printed, claim.formula);
  }

  /** From 0 to 1. The right label, or an identity that looks alike, counts less than the same formula. */
  fit(entry: Entry, claims: readonly Claim[]): number {
    const forms = [asPrinted(entry), entry];
    const labelled = claims.filter((claim) => forms.some((form) => this.hasLabel(form, claim)));
    if (labelled.some((claim) => forms.some((form) => this.hasFormula(form, claim)))) return 1;
    const isLike = ({ key, formula = "" }: Claim) =>
      key !== undefined || likeness(entry.formula, formula) > 0.7;
    return labelled.some(isLike) ? 0.4 : 0;
  }

  /** Gives each entry a claim, the surest pairs first. So one changed label does not disturb the other entries. */
  pair(entries: readonly Entry[], claims: readonly Claim[]): Pairing[] {
    const label = (entry: Entry, claim: Claim) => this.hasLabel(asPrinted(entry), claim);
    const formula = (entry: Entry, claim: Claim) => this.hasFormula(asPrinted(entry), claim);
    const isCopy = (claim: Claim) =>
      [...pairs.values()].some((taken) => taken.key === claim.key && taken.formula === claim.formula);
    const rounds: ((entry: Entry, claim: Claim) => boolean)[] = [
      (entry, claim) => label(entry, claim) && formula(entry, claim),
      (entry, claim) => this.hasLabel(entry, claim) && this.hasFormula(entry, claim),
      (entry, claim) => claim.key !== undefined && label(entry, claim),
      formula,
      (_, claim) => !isCopy(claim),
    ];
    const pairs = new Map<Entry, Claim>();
    const free = new Set(claims);
    for (const fits of rounds) {
      for (const entry of entries.filter((one) => !pairs.has(one))) {
        const claim = [...free].find((one) => fits(entry, one));
        if (claim && free.delete(claim)) pairs.set(entry, claim);
      }
    }
    return entries.map((entry) => {
      // What a display states more than once, as (4.34) does the order of the lines, has to be right each time.
      const again = [...free].find(
        (one) => one.key !== undefined && label(entry, one) && !formula(entry, one),
      );
      const claim = again ?? pairs.get(entry);
      return {
        entry,
        claim,
        hasLabel: claim !== undefined && label(entry, claim),
        hasFormula: claim !== undefined && formula(entry, claim),
      };
    });
  }
}
