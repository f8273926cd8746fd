// One coefficient of each kind of term is changed, and the audit has to name the quantity, and no other.
import { expect, test } from "vitest";
import { audit } from "../../generator/audit/audit.js";
import { readSpec } from "../../generator/spec/read.js";
import { editedSpec } from "../helpers.js";

test.each([
  ["a dimension", "su3", "p4: -3/2*A(mK)/Fpi", "p4: -3/2*A(mK)/Fpi^2", ["Feta"]],
  ["A at one loop", "su3", "p4: -3/8*(A(mpi) + 2*A(mK)", "p4: -3/8*(A(mpi) + 3*A(mK)", ["FK"]],
  ["a constant that runs", "su3", "- 32*L4r - 12*L5r", "- 31*L4r - 12*L5r", ["mK2"]],
  [
    "a constant that does not run",
    "su3",
    "(6*L1r + 6*L2r + 3*L3r - 4*L4r",
    "(6*L1r + 6*L2r + 4*L3r - 4*L4r",
    ["meta2"],
  ],
  ["App", "su3", "9*(4*L2r + L3r)*App(mpi)", "8*(4*L2r + L3r)*App(mpi)", ["mK2", "FK"]],
  ["A times loop", "su3", "loop*(4*mK^2 + 3*mpi^2)/4", "loop*(5*mK^2 + 3*mpi^2)/4", ["mpi2"]],
  ["A times A", "su3", "25/288*A(meta)", "26/288*A(meta)", ["mK2"]],
  ["A times Ainf", "su3", "37*Ainf(mpi)", "36*Ainf(mpi)", ["FK"]],
  ["A times B", "su3", "(3/2*shiftedK -", "(5/2*shiftedK -", ["Feta"]],
  ["H", "su3", "9/32*H(mpi,mK,meta)", "9/31*H(mpi,mK,meta)", ["FK"]],
  ["Hp", "su3", "5/4*Hp(mK,meta,meta)", "3/4*Hp(mK,meta,meta)", ["mK2", "FK"]],
  ["Hpp", "su3", "9/8*Hpp(meta,mK,mK)", "7/8*Hpp(meta,mK,mK)", ["mpi2", "Fpi"]],
  ["a derivative", "su3", "derivative(p2, sunsetsK)", "2*derivative(p2, sunsetsK)", ["FK"]],
  ["A times A", "su2", "3/8*A(mpi)", "1/8*A(mpi)", ["mpi2"]],
  ["A times loop", "su2", "loop*mpi^2/3", "loop*mpi^2/4", ["Fpi"]],
  ["a value in the place of its derivative", "su2", "derivative(p2, sunsets)/2", "sunsets/2", ["Fpi"]],
])("%s in %s", (_, formula, from, to, named) => {
  const spec = readSpec(editedSpec([`${formula}.yaml`, from, to]));
  const failed = audit(spec, ({ section }) => section === `formula ${formula}`).filter(
    ({ status }) => status !== "confirmed",
  );
  expect([...new Set(failed.map(({ entry }) => entry.split(":")[0]))]).toEqual(named);
});
