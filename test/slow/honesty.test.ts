// A short run of `npm run honesty`.
import { expect, test } from "vitest";
import { checkRequest } from "../../bench/check.js";
import { drawRequest, seeded } from "../../bench/domain.js";
import * as library from "../../dist/index.js";

test("no error estimate is too small, at seeded points over the domain", () => {
  const random = seeded(7);
  for (let k = 0; k < 80; k++) {
    const request = drawRequest(random, 0.05);
    const { cover, converged } = checkRequest(library, request);
    expect(cover, JSON.stringify(request)).toBeGreaterThanOrEqual(1);
    if (request.options.tolerance >= 1e-10) expect(converged, JSON.stringify(request)).toBe(true);
  }
});
