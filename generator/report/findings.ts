// What the three forms of the report share.
import type { Finding } from "../audit/finding.js";

export const SCOPE =
  "These findings concern the arXiv source of Bijnens, Boström and Lähde, Two-loop Sunset Integrals at Finite Volume " +
  "(arXiv:1311.3531). The journal version, JHEP 01 (2014) 019, was not compared.";

export const withStatus = (findings: readonly Finding[], status: Finding["status"]) =>
  findings.filter((finding) => finding.status === status);

export function summary(findings: readonly Finding[]): string {
  const exact = findings.filter(({ method }) => method === "exact").length;
  const [confirmed, misprints, unexplained] = (["confirmed", "misprint", "unexplained"] as const).map(
    (status) => withStatus(findings, status).length,
  );
  return (
    `${findings.length} entries checked, ${exact} exactly and ${findings.length - exact} numerically: ` +
    `${confirmed} confirmed, ${misprints} misprints, ${unexplained} unexplained.`
  );
}
