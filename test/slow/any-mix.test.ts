// Every mix of r and s up to rank 4. Each set of poles takes seconds to derive, so these tests share one.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as shipped from "../../dist/index.js";
import { entryFor, expectDirectSum, expectTrace, integralsWith, MOVING, specWith } from "../any-rank.js";
import { expectZeroSum, ordered, run, scratch } from "../helpers.js";

const MOMENTA = ["rrr", "rrs", "rss", "sss", "rrrr", "rrrs", "rrss", "rsss", "ssss"];
const { sunset } = integralsWith({ sunset: MOMENTA.map((momenta) => entryFor("H", momenta)) });
const POINT = { ...MOVING, poles: [3, 3, 3] };
const tolerance = 1e-7;

test("every mix agrees with the direct momentum sum", () => {
  const names = "r1r2r3 r0r0s2 r1s0s3 s2s2s3 r2r2r2r2 r0r1r2s3 r1r3s2s2 r0r3s0s1 r2s0s0s0 s1s1s3s3";
  expectDirectSum(sunset, names.split(" "), 5, 2e-5);
});

test("the traces hold in a twisted, moving box", () => {
  for (const rest of ["s3", "r0s2", "s3s3"]) expectTrace(sunset, shipped.sunset, POINT, rest, { tolerance });
});

test("exchanging lines 1 and 2 exchanges r and s", () => {
  const exchanged = sunset(ordered(POINT, 2, 1, 3), { components: ["s1s1s2s3", "r0r3s1s1"], tolerance });
  const straight = sunset(POINT, { components: ["r1r1r2r3", "r1r1s0s3"], tolerance });
  Object.keys(straight.values).forEach((name, k) =>
    expectZeroSum([
      [1, exchanged, Object.keys(exchanged.values)[k]],
      [-1, straight, name],
    ]),
  );
});

test("written out by the command line, hidden kernels agree with the relations, and a dot product is a trace", () => {
  // With no other numerator of its rank, sectors s and t of a numerator need hidden kernels.
  const poles = /sunset: >-\n( +\d.*\n)+/.exec(readFileSync("spec/poles.yaml", "utf8"))[0];
  const spec = specWith({ sunset: [entryFor("H", "rrrr"), "r.s*r[mu]: p[mu]*Hdot"] }, [
    "poles.yaml",
    poles,
    "sunset: 3,3,3\n",
  ]);
  // The mesons need other poles.
  for (const file of ["su2.yaml", "su3.yaml"]) rmSync(join(spec, file));
  const out = join(scratch(), "kernels");
  expect(run(`generate --spec ${spec} --out ${out}`)).toMatchObject({ status: 0 });
  expect(run(`show Hrrrrc --spec ${spec} --poles 3,3,3`).stdout).toContain("cubic");

  const point = { masses: [1, 1.2, 1.5], p2: -0.8, L: 3, frame: [0, 1, 1], poles: [3, 3, 3] };
  const flags = `--masses 1,1.2,1.5 --p2 -0.8 --L 3 --frame 0,1,1 --poles 3,3,3 --tolerance ${tolerance}`;
  const components = ["Hrrrrpppp", "Hrrrrdd", "r1r1r2r3", "r0r0r2r3"];
  const alone = JSON.parse(
    run(`sunset ${flags} --kernels ${out} --json --components ${components},rs_r2`).stdout,
  );
  const traced = ["r0r2s0", "r1r2s1", "r2r2s2", "r2r3s3"];
  const whole = sunset(point, { components: [...components, ...traced], tolerance });
  for (const name of components)
    expectZeroSum(
      [
        [1, alone, name],
        [-1, whole, name],
      ],
      1e-4,
    );
  expectZeroSum([[-1, alone, "rs_r2"], ...traced.map((name) => [1, whole, name])], 1e-4);
});
