import { describe, expect, test } from "vitest";
import { parseRequest } from "../cli/common/request.js";
import { bubble, su2, su3, sunset, tadpole } from "../dist/index.js";
import { compiled, lowered, SU3, withOutputs } from "./formula.js";
import { between, expectGradient, expectSame, expectZeroSum, property, run } from "./helpers.js";

const [m, b, c, q, L, mu] = [0.3, 0.2, 0.45, -0.07, 14, 0.77];
const POINT = { m, b, c, q, L, mu };
const MOVING = { L: [14, 15, 17], frame: [0, 1, 1] };
const at = (masses, more = {}) => ({ masses, p2: q, L, mu, ...more });

describe("a formula agrees with the integrals", () => {
  const NAMES = { H: 2, H1: 2, H2: 2, H21: 2, H22: 4, H23: 2, H25: 2, H26: 4 };
  test.each([
    ["in a cube", {}, { H27: 4, H28: 4 }],
    ["in a moving box", MOVING, { r3: 3, r2s3: 4, r0s2: 3 }],
  ])("for each component and order of the lines, %s", (_, box, more) => {
    for (const order of ["c,m,b", "b,b,m", "b,m,m"]) {
      const names = Object.entries({ ...NAMES, ...more });
      const formula = withOutputs(
        Object.fromEntries(names.map(([name, n]) => [name, [n, `${name}(${order})`]])),
      );
      const options = { components: names.map(([name]) => name), tolerance: 1e-6 };
      const masses = order.split(",").map((name) => POINT[name]);
      expectSame(formula({ ...POINT, ...box }, options), sunset(at(masses, box), options));
    }
  });

  test("for parts, poles, derivatives and other momenta", () => {
    const cases = [
      [2, "part(s, H1(c,m,b))", sunset(at([c, m, b]), { part: "s" }), "H1"],
      [2, "infinite(H21(c,m,b))", sunset(at([c, m, b]), { part: "infinite-volume" }), "H21"],
      [0, "poles(2,1,1, H2(c,m,b))", sunset(at([c, m, b], { poles: [2, 1, 1] })), "H2"],
      [0, "derivative(p2, H1(c,m,b))", sunset(at([c, m, b]), { derivative: "p2" }), "H1"],
      [0, "derivative(m3sq, H1(c,m,b))", sunset(at([c, m, b]), { derivative: "m3sq" }), "H1"],
      [0, "at(-b^2, B31(b,m))", bubble(at([b, m], { p2: -b * b })), "B31"],
      [2, "part(epsilon, A(2*m))", tadpole({ mass: 2 * m, L, mu }, { part: "epsilon" }), "A"],
    ];
    const result = withOutputs(Object.fromEntries(cases.map((one, k) => [`x${k}`, one])))(POINT);
    cases.forEach(([, , right, name], k) =>
      expectZeroSum([
        [1, result, `x${k}`],
        [-1, right, name],
      ]),
    );
  });

  // 2 p·r = (r² + a²) − ((r − p)² + b²) + p² − a² + b² cancels propagators, and so does r² + a².
  test.each([{}, { L: MOVING.L }, MOVING])("for contractions, in the box %j", (box) => {
    const formula = withOutputs({
      left: [2, "bubble(2*p.r, m, b)"],
      right: [2, "A(b) - A(m) + (q - m^2 + b^2)*B(m, b)"],
      trace: [
        2,
        "poles(1,2,1, sunset(s^2 + m^2, c, m, b) + sunset(s.(p - r), c, m, b) - sunset(p.s - r.s, c, m, b))",
      ],
      // With line 1 or 3 wound, the other two diverge like δ/(64π²ε), and δ has the trace 4 − 2ε.
      lowered: [2, "H(c, m, b) + (A(c) + A(b))/(32*pi^2)"],
    });
    const result = formula({ ...POINT, ...box }, { tolerance: 1e-7 });
    expectZeroSum([
      [1, result, "left"],
      [-1, result, "right"],
    ]);
    expectZeroSum([
      [1, result, "trace"],
      [-1, result, "lowered"],
    ]);
  });

  test("for the derivative of a whole expression", () => {
    const text = "sqrt(p^2 + c^2)*log(1 + B(m,b))/(1 + Hpp(m,b,c)/(p^2*mu^2))";
    const formula = withOutputs({ value: [1, text], slope: [-1, `derivative(p2, ${text})`] });
    const { values, gradients } = formula(POINT, { gradient: true, tolerance: 1e-10 });
    expect(values.slope / gradients.value.q).toBeCloseTo(1, 8);
    expectGradient(formula, POINT, { components: ["value"] });
  });
});

test("a formula with no integral, with a default, and with names that JavaScript reserves", () => {
  const formula = compiled(`
  inputs: { class: mass, delta: 0 }
  defaults: { delta: log(class/mu) }
  output new: { dimension: 1, finite-volume: class*delta }`);
  const { values, errors, gradients, converged } = formula({ class: 2, mu: 1 }, { gradient: true });
  expect([values.new, converged]).toEqual([2 * Math.LN2, true]);
  expect(errors.new).toBeLessThan(1e-13);
  expect(gradients.new.class).toBeCloseTo(1 + Math.LN2, 14);
  expect(formula({ class: 2, delta: 3 }).values.new).toBe(6);
});

test("a value that does not exist is refused", () => {
  const formula = withOutputs({
    root: [1, "sqrt(q)"],
    ratio: [0, "A(m)/(A(m) - A(b))"],
    t: [4, "H27(m,b,c)"],
    above: [0, "at(-c^2*9, B(m,b))"],
  });
  const only = (name, more) => () => formula({ ...POINT, ...more }, { components: [name] });
  expect(only("root")).toThrow("sqrt(q) has no real value here, where q is");
  expect(only("ratio", { b: m * (1 + 1e-15) })).toThrow("cannot be told from 0");
  expect(only("t", MOVING)).toThrow("only in a cube at rest");
  expect(only("above")).toThrow(/in the bubble of b, m, p2 is .* threshold/);
});

test("near the edge of a root, the gradient's error covers it, and at the edge it is refused", () => {
  const formula = withOutputs({ x: [1, "sqrt(H(m,m,b) - 3*H1(m,m,b))"] });
  const at = (ratio, tolerance) =>
    formula({ m: 0.14, b: 0.14 * ratio, q: -0.0196, L: 25, mu }, { gradient: true, tolerance });
  const [rough, fine] = [1e-9, 1e-12].map((tolerance) => at(1 + 7e-8, tolerance));
  expect(Math.abs(rough.gradients.x.m - fine.gradients.x.m)).toBeLessThan(rough.gradientErrors.x.m);
  expect(() => at(1, 1e-4)).toThrow("cannot be told from 0");
});

test("mL is of the lightest propagator, and a default must be positive too", () => {
  const groups = `
  inputs: { M2: 2, F: mass }
  defaults: { F: sqrt(M2) - mu }
  output x: { dimension: 0, finite-volume: A(sqrt(M2))/F^2 }`;
  expect(parseRequest(lowered(groups), { M2: "0.04", F: "0.09", mL: "4" }).input.L).toBeCloseTo(20, 12);
  expect(() => compiled(groups)({ M2: 0.04, L, mu })).toThrow("the default of F is -0.57");
});

test.each([
  ["x: at(m^2, derivative(p2, at(-m^2, B(m, m))))", -2, /does not depend on p2/],
  ["x: A(m) + m", 2, /mine.yaml:5: .*the term m has 1, expected 2/],
  ["x: A(m)", 1, /mine.yaml:6: .*this has 2, expected 1/],
  ["x: A(M)", 2, /mine.yaml:5: .*unknown symbol M/],
  ["x: A(m, m)", 2, /A takes 1 mass/],
  ["x: A(m^2)", 2, /the mass m\^2 has 2, expected 1/],
  ["x: log(m)", 0, /the argument of log\(m\) has 1/],
  ["x: H99(m, m, m)", 2, /unknown function H99/],
  ["x: B(m, m)", 0, /needs a momentum/],
  ["x: Hp(m, m, L)", 2, /mine.yaml:5: .*in Hp \(.*abbreviations.yaml:\d+\): wrong mass dimension/],
  ["x: poles(6, A(m))", -8, /poles 6 are not generated/],
  ["x: infinite(at(m^2, H22(m, m, m)))", 4, /at infinite volume the sunset has/],
  ["x: A(sqrt(A(m)))", 2, /cannot depend on an integral/],
  ["x: 2*x", 0, /defined through itself/],
  ["x: m/(1 - 1)", 1, /division by zero/],
  ["x: (((m^16)^16)^16)", 1, /power beyond/],
  ["x: 1\n    unused: nothing", 0, /mine.yaml:6: .*unknown symbol nothing/],
  ["x: 1\n    pi: 3", 0, /choose another name than pi/],
  [`x: ${"f(".repeat(40)}1${")".repeat(40)}\n    f(y): y + y`, 0, /a formula may have 100000 operations/],
])("the generator refuses %s", (text, dimension, message) =>
  expect(() =>
    compiled(
      `  inputs: { m: mass }\n  abbreviations:\n    ${text}\n  output y: { dimension: ${dimension}, finite-volume: x }`,
    ),
  ).toThrow(message),
);

test("a misspelt part is not dropped", () =>
  expect(() =>
    compiled(`
  parts: { finite-volume: one + two }
  output x: { dimension: 0, one: 1, two: 2 }
  output y: { dimension: 0, one: 1, tow: 2 }`),
  ).toThrow(/mine.yaml:5: output y tow: this is neither in a sum/));

describe("su2 and su3", () => {
  test("their errors cover the true error", () =>
    property(
      [between(0.13, 0.42), between(0.42, 0.6), between(2, 7), between(-7, -2)],
      (mpi, mK, mL, exponent) => {
        const input = { ...SU3, mpi, mK, L: mL / mpi };
        expectSame(su3(input, { tolerance: 10 ** exponent }), su3(input, { tolerance: 1e-10 }));
      },
    ));

  test("their gradients agree with differences", () => {
    expectGradient(su3, SU3, { tolerance: 1e-6, components: ["meta2", "FK"] });
    const constants = { l1r: -0.004, l2r: 0.002, l3r: 0.001, l4r: 0.006 };
    expectGradient(su2, { mpi: 0.3, Fpi: 0.1, mu, ...constants, ...MOVING }, { tolerance: 1e-6 });
  });

  test("a cube entered with three sides, and a box that is nearly one", () => {
    const cube = su3(SU3);
    expectSame(su3({ ...SU3, L: [17, 17, 17] }), cube);
    expectSame(su3({ ...SU3, L: [17, 17, 17 + 1e-12] }, { tolerance: 1e-5 }), cube);
  });

  test("a part needs only what it depends on", () => {
    expect(su2({ mpi: 0.2, Fpi: 0.1, L }, { part: "p4" }).values.Fpi).toBeCloseTo(
      -tadpole({ mass: 0.2, L }).values.A / 0.1,
      12,
    );
    expect(() => su3({ ...SU3, L5r: undefined })).toThrow("L5r is missing");
  });

  test("a moving frame has the masses alone, and twists are refused", () => {
    expect(Object.keys(su3({ ...SU3, frame: [0, 0, 1] }, { part: "p4" }).values)).toEqual([
      "mpi2",
      "mK2",
      "meta2",
    ]);
    expect(() => su3({ ...SU3, frame: [0, 0, 1] }, { components: ["FK"] })).toThrow(
      "time and space components",
    );
    expect(() => su3({ ...SU3, twists: [] })).toThrow("twists need more");
  });
});

describe("on the command line", () => {
  const point = "--mpi 135MeV --mK 495MeV --Fpi 92.2MeV --L 5fm --tolerance 1e-6";

  test("the published constants run, so that mu changes nothing", () => {
    const [low, high] = ["0.5", "1"].map((scale) =>
      JSON.parse(run(`su3 ${point} --mu ${scale} --json`).stdout),
    );
    expectSame(low, high);
    expect(low.constants).toContain("BE14");
    expect(low.percent.Fpi).toBeCloseTo((100 * low.values.Fpi) / 0.0922, 10);
    expectZeroSum([
      [1, low, "FK"],
      [-1, low.orders.p4, "FK"],
      [-1, low.orders.p6, "FK"],
    ]);
  });

  test.each([
    ["--mpi 135MeV --Fpi 92MeV --mL 1.9", "so small a box"],
    ["--mpi 510MeV --Fpi 92MeV --mL 4", "so heavy a pion"],
    ["--mpi 135MeV --Fpi 130MeV --mL 4", "convention with 130 MeV"],
  ])("su2 %s warns", (flags, warning) =>
    expect(run(`su2 ${flags} --part p4`).stderr).toMatch(new RegExp(`^warning: .*${warning}.*\n$`)),
  );
});
