// Theta sums over l_r, l_s, l_r − l_s ≠ 0. The three directions are multiplied out by class and only
// the products in sector rs are kept, so that, unlike in (4.91), nothing is subtracted.
// This file also compiles to WebAssembly.
import { MOMENTS } from "../rows/layout.js";
import { get, type Int, type Real, set } from "../rows/pair.js";
import {
  LINE_N,
  LINE_R,
  LINE_S,
  OF_R,
  OF_RR,
  OF_RS,
  OF_S,
  OF_SS,
  ORIGIN,
  PLANE,
  planes,
  REST,
  setAngles,
  sumPlane,
} from "./plane.js";

// The heap's MOMENTS are `node.sum`, as TWO_WINDINGS in moments.ts lays it out.
const R = MOMENTS + 4;
const S = R + 3;
const RR = S + 3;
const RS = RR + 9;
const SS = RS + 9;
export const PAIR_MOMENTS = SS + 9 - MOMENTS;

const sides = new Float64Array(3);
/** For each class of one direction: the part of the other two that puts the product on none of the three lines. */
const partners = new Float64Array(5);

function pairUp(a: Int, b: Int): void {
  const originA = planes[a + ORIGIN],
    rA = planes[a + LINE_R],
    sA = planes[a + LINE_S],
    nA = planes[a + LINE_N];
  const originB = planes[b + ORIGIN],
    rB = planes[b + LINE_R],
    sB = planes[b + LINE_S],
    nB = planes[b + LINE_N];
  const restB = planes[b + REST];
  const r = rA * (originB + rB) + originA * rB;
  const s = sA * (originB + sB) + originA * sB;
  const n = nA * (originB + nB) + originA * nB;
  const rest =
    planes[a + REST] * (originB + rB + sB + nB + restB) +
    rA * (sB + nB + restB) +
    sA * (rB + nB + restB) +
    nA * (rB + sB + restB) +
    originA * restB;
  partners[ORIGIN] = rest;
  partners[LINE_R] = s + n + rest;
  partners[LINE_S] = r + n + rest;
  partners[LINE_N] = r + s + rest;
  partners[REST] = originA * originB + r + s + n + rest;
}

function inSector(a: Int): Real {
  return (
    planes[a + ORIGIN] * partners[ORIGIN] +
    planes[a + LINE_R] * partners[LINE_R] +
    planes[a + LINE_S] * partners[LINE_S] +
    planes[a + LINE_N] * partners[LINE_N] +
    planes[a + REST] * partners[REST]
  );
}

/** The side of the box in direction j, and the phases of one winding of r and of s there. */
export function setDirection(j: Int, side: Real, phiR: Real, phiS: Real): void {
  sides[j] = side;
  setAngles(j, phiR, phiS);
}

export function sumTwoWindingsAtRest(formR: Real, formS: Real, formN: Real, depth: Real): void {
  setAngles(0, 0, 0);
  sumPlane(0, formR, formS, formN, depth);
  pairUp(0, 0);
  set(MOMENTS, inSector(0));
  set(MOMENTS + 1, -3 * inSector(OF_RR));
  set(MOMENTS + 2, -3 * inSector(OF_SS));
  set(MOMENTS + 3, -3 * inSector(OF_RS));
}

export function sumTwoWindings(formR: Real, formS: Real, formN: Real, depth: Real): void {
  for (let j: Int = 0; j < 3; j++) {
    const area = sides[j] * sides[j];
    sumPlane(j, formR * area, formS * area, formN * area, depth);
  }
  for (let j: Int = 0; j < 3; j++) {
    const k = (j + 1) % 3;
    const own = j * PLANE,
      next = k * PLANE,
      last = (3 - j - k) * PLANE;
    const side = sides[j];
    pairUp(next, last);
    if (j === 0) set(MOMENTS, inSector(own));
    set(R + j, side * inSector(own + OF_R));
    set(S + j, side * inSector(own + OF_S));
    set(RR + 4 * j, -side * side * inSector(own + OF_RR));
    set(RS + 4 * j, -side * side * inSector(own + OF_RS));
    set(SS + 4 * j, -side * side * inSector(own + OF_SS));

    const area = -side * sides[k];
    pairUp(own + OF_R, last);
    setSymmetric(RR, j, k, area * inSector(next + OF_R));
    set(RS + 3 * j + k, area * inSector(next + OF_S));
    pairUp(own + OF_S, last);
    set(RS + 3 * k + j, area * inSector(next + OF_R));
    setSymmetric(SS, j, k, area * inSector(next + OF_S));
  }
  set(MOMENTS + 1, traceOf(RR));
  set(MOMENTS + 2, traceOf(SS));
  set(MOMENTS + 3, traceOf(RS));
}

function setSymmetric(at: Int, j: Int, k: Int, value: Real): void {
  set(at + 3 * j + k, value);
  set(at + 3 * k + j, value);
}

function traceOf(at: Int): Real {
  return get(at) + get(at + 4) + get(at + 8);
}
