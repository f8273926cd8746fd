// The paper's three figures, redrawn from their captions.
import type { IntegralName, Integrals, Part } from "../../../runtime/index.js";
import { ratioToInfinite } from "../ratio.js";
import { type Fields, parseRequest } from "../request.js";
import { type Curve, figure, type Panel } from "./figure.js";

const [PION, KAON] = [0.1395, 0.495];
const BOXES = Array.from({ length: 46 }, (_, k) => 1.5 + k / 10);

export function paperFigures(integrals: Integrals): string[] {
  function curve(
    integral: IntegralName,
    fields: Fields,
    components: string,
    label: string,
    part?: Part,
  ): Curve {
    const points = BOXES.map((x) => {
      const request = parseRequest(integral, {
        ...fields,
        components,
        part,
        mL: String(x),
        tolerance: "1e-5",
      });
      return { x, y: ratioToInfinite(integrals, request).values[components] };
    });
    return { label, points };
  }
  const panel = (title: string, xLabel: string, curves: Curve[]): Panel => ({
    title: `${title}, μ = 0.77 GeV`,
    xLabel,
    yLabel: "finite-volume part / infinite volume",
    curves,
  });
  const oneLoop = (integral: IntegralName, fields: Fields, names: string) =>
    names
      .split(" ")
      .map((name) =>
        curve(integral, fields, name, /[23]3$/.test(name) ? `${name}/${name.replace(/3$/, "2")}` : name),
      );

  const tadpoles = [1, 2].map((n) =>
    panel(
      `Tadpole, n = ${n}, m = ${PION} GeV`,
      "mL",
      oneLoop("tadpole", { mass: `${PION}`, power: `${n}` }, "A A22 A23"),
    ),
  );
  const bubbles = ["B B1", "B21 B22 B23", "B31 B32 B33"].map((names) =>
    panel(
      `Bubble, m₁ = ${PION} GeV, m₂ = ${KAON} GeV, p² = m₁²`,
      "m₁L",
      oneLoop("bubble", { masses: `${PION},${KAON}`, p2: `${PION ** 2}` }, names),
    ),
  );
  const sunsets = [PION, KAON].map((third) => {
    const fields = { masses: `${PION},${PION},${third}`, onShell: "m3" };
    const parts = (["finite-volume", "rG", "rH", "rs"] as const).map((part) =>
      curve("sunset", fields, "H", part === "finite-volume" ? "H" : `H, ${part}`, part),
    );
    return panel(`Sunset, m₁ = m₂ = ${PION} GeV, m₃ = ${third} GeV, p² = −m₃²`, "m₁L", parts);
  });
  return [tadpoles, bubbles, sunsets].map(figure);
}
