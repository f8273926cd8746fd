// Every moment is a linear combination of the sums of monomials, such as (i n_r1)² (i n_s1) (i n_r3), where n = l/L.
// Each method sums the monomials, and this class makes the moments of them.
import { type Factor, isVector, type Moment } from "../moments.js";
import { power, sumOf } from "../numbers.js";

/** The powers n_r^a n_s^b of one direction, in the order 1, n_r, n_s, n_r², n_r n_s, n_s², n_r³, … */
export const indexOf = (a: number, b: number) => ((a + b) * (a + b + 1)) / 2 + b;

/** One direction's share of a monomial, and of the momentum that multiplies it. */
interface Share extends Factor {
  readonly direction: number;
}

interface Term {
  readonly place: number;
  readonly monomial: string;
  readonly shares: readonly Share[];
  count: number;
}

const degreeOf = (shares: readonly Share[]) => sumOf(shares.map(({ r, s }) => r + s));
const byDegree = (a: Share, b: Share) => b.r + b.s - a.r - a.s || b.r - a.r;

/** Gives the factors their directions in every way. The terms come in the order of their places. */
function termsOf({ offset, end, factors }: Moment, isCubic: boolean): Term[] {
  const vectorsLast = [
    ...factors.filter((factor) => !isVector(factor)),
    ...factors.filter(isVector).reverse(),
  ];
  const ways = 3 ** factors.length;
  const terms = new Map<string, Term>();
  for (let way = 0; way < ways; way++) {
    const shares = [0, 1, 2].map((direction) => ({ direction, r: 0, s: 0, p: 0 }));
    for (let k = 0, digits = way; k < factors.length; k++, digits = Math.floor(digits / 3)) {
      shares[digits % 3].r += vectorsLast[k].r;
      shares[digits % 3].s += vectorsLast[k].s;
      shares[digits % 3].p += vectorsLast[k].p;
    }
    // In the cube at rest the three directions are alike.
    if (isCubic) shares.sort(byDegree).forEach((share, direction) => (share.direction = direction));
    const [x, y, z] = shares;
    const place = offset + Math.floor((way * (end - offset)) / ways);
    const monomial = `${x.r} ${x.s} ${y.r} ${y.s} ${z.r} ${z.s}`;
    const key = `${place} ${monomial} ${x.p} ${y.p}`;
    const term = terms.get(key) ?? { place, monomial, shares, count: 0 };
    term.count++;
    terms.set(key, term);
  }
  return [...terms.values()];
}

export class Monomials {
  readonly hasFourthPowers: boolean;
  /** The highest degree, and the number of powers that one direction has up to it. */
  readonly degree: number;
  readonly width: number;
  /** How many there are. Those of even degree come first. */
  readonly count: number;
  readonly evenCount: number;
  /** Each monomial is a product of one power for each direction, given as direction × width + index. */
  readonly slots: Int32Array;
  readonly degrees: Int32Array;
  private readonly terms: readonly Term[];
  /** By term: its monomial, its coefficient, and its moment's place if it is the last term of that, or else −1. */
  private readonly sources: Int32Array;
  private readonly coefficients: Float64Array;
  private readonly places: Int32Array;
  /** What the coefficients were computed for. */
  private readonly p = new Float64Array(3);
  private sides: readonly number[] = [];

  /** The moments begin with the plain sum, which so becomes monomial 0. */
  constructor(moments: readonly Moment[], windings: 1 | 2, isCubic: boolean) {
    this.hasFourthPowers = moments.some(({ factors }) => factors.some(({ r, s }) => r + s > 2));
    this.degree = Math.max(...moments.map(({ degree }) => degree));
    const index = windings === 1 ? (a: number) => a : indexOf;
    this.width = index(this.degree + 1, 0);
    const terms = (this.terms = moments.flatMap((moment) => termsOf(moment, isCubic)));
    const monomials = [...new Map(terms.map(({ monomial, shares }) => [monomial, shares]))].sort(
      ([, a], [, b]) => (degreeOf(a) % 2) - (degreeOf(b) % 2),
    );
    const positions = new Map(monomials.map(([monomial], position) => [monomial, position]));
    this.count = monomials.length;
    this.slots = Int32Array.from(
      monomials.flatMap(([, shares]) =>
        shares.map(({ direction, r, s }) => direction * this.width + index(r, s)),
      ),
    );
    this.degrees = Int32Array.from(monomials, ([, shares]) => degreeOf(shares));
    this.evenCount = this.degrees.filter((degree) => degree % 2 === 0).length;
    this.sources = Int32Array.from(terms, ({ monomial }) => positions.get(monomial) ?? 0);
    this.places = Int32Array.from(terms, ({ place }, t) => (place === terms[t + 1]?.place ? -1 : place));
    this.coefficients = new Float64Array(terms.length);
  }

  /** Writes the moments, from the sums of the monomials. */
  contract(sums: Float64Array, p: Float64Array, sides: readonly number[], out: Float64Array): void {
    if (sides !== this.sides || p[0] !== this.p[0] || p[1] !== this.p[1] || p[2] !== this.p[2])
      this.setCoefficients(p, sides);
    const { sources, coefficients, places } = this;
    for (let t = 0, moment = 0; t < places.length; t++) {
      moment += coefficients[t] * sums[sources[t]];
      if (places[t] < 0) continue;
      out[places[t]] = moment;
      moment = 0;
    }
  }

  private setCoefficients(p: Float64Array, sides: readonly number[]): void {
    this.p.set(p);
    this.sides = sides;
    this.terms.forEach(({ shares, count }, t) => {
      // A monomial carries i^degree, of which a moment keeps one i at most.
      let coefficient = this.degrees[this.sources[t]] & 2 ? -count : count;
      for (const share of shares)
        coefficient *= power(sides[share.direction], share.r + share.s) * power(p[share.direction], share.p);
      this.coefficients[t] = coefficient;
    });
  }
}
