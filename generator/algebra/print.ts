import { Fraction } from "fraction.js";
import { Polynomial, type Term } from "./polynomial.js";

function printTerm({ coefficient, powers }: Term): string {
  const factors = Object.entries(powers).map(([name, n]) => {
    const base = name.replace(/^log_(.*)$/, "log($1)");
    return n === 1 ? base : `${/^\w+\.\w+$/.test(base) ? `(${base})` : base}^${n < 0 ? `(${n})` : n}`;
  });
  const size = coefficient.abs().toFraction();
  return [...(size === "1" && factors.length > 0 ? [] : [size]), ...factors].join("*");
}

/** Plain text with integer ratios and bracketed negative powers, the forms that nerdamer reads correctly. */
export function print(value: Polynomial): string {
  const signed = value.terms.map((term) => `${term.coefficient.s < 0n ? "-" : "+"} ${printTerm(term)}`);
  return signed.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}

/** The inverse of `print`, for symbols that are plain names. */
export function readPrinted(text: string): Polynomial {
  const readFactor = (factor: string) => {
    const [base, power = "1"] = factor.replace(/[()]/g, "").split("^");
    return /^\d/.test(base) ? Polynomial.number(new Fraction(base)) : Polynomial.symbol(base, Number(power));
  };
  const terms = text.replace(/^-/, "0 - ").split(/ (?=[-+] )/);
  return Polynomial.sum(
    terms.map((term) =>
      Polynomial.product(
        term
          .replace(/^[-+] /, "")
          .split("*")
          .map(readFactor),
      ).scale(term.startsWith("-") ? -1 : 1),
    ),
  );
}

/** The first few terms, for a message. */
export function excerpt(value: Polynomial, count = 6): string {
  const more = value.terms.length - count;
  return print(Polynomial.of(value.terms.slice(0, count))) + (more > 0 ? ` + … (${more} more terms)` : "");
}
