// What the three forms of the report share.
import { type Finding, NOT_OF_PAPER } from "../audit/finding.js";

export const SCOPE =
  "These findings concern the arXiv source of Bijnens, Boström and Lähde, Two-loop Sunset Integrals at Finite Volume " +
  "(arXiv:1311.3531). The journal version, JHEP 01 (2014) 019, was not compared.";

const CHANGES = {
  "at rest": "It changes a result at rest.",
  "in a moving frame": "It changes a result only in a moving frame, or with twists.",
  never: "It never changes a result.",
};

/** Why a misprint is one, and what follows from it. */
export const explanation = ({ reason, changes, effect }: Finding) =>
  [reason, changes && CHANGES[changes], changes !== "never" && effect].filter(Boolean).join(" ");

/** The spec's idea of what the paper prints, and what the paper's file has instead. */
export const formsOf = ({ paper, printed, formula, inLabel }: Finding): [spec: string, file?: string] => [
  printed === undefined || inLabel ? formula : printed,
  paper?.formula,
];

/** What to make of an entry that differs in the paper's file. */
export function verdictOn({ paper = {}, status, equation }: Finding): string {
  const agrees = `agrees with the derivation${status === "misprint" ? ", so the misprint is gone" : ""}`;
  return [
    paper.equation !== equation && `The file numbers it ${paper.equation}.`,
    paper.label !== undefined && `The file labels it ${paper.label}.`,
    paper.agreesWithDerivation === undefined
      ? `It cannot be compared: ${paper.why}.`
      : `The file's form ${paper.agreesWithDerivation ? agrees : "does not agree with the derivation"}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const withTranscription = (findings: readonly Finding[], transcription: Finding["transcription"]) =>
  findings.filter(
    (finding) => finding.paper?.why !== NOT_OF_PAPER && finding.transcription === transcription,
  );

/** Undefined unless a paper was read. */
export function paperSummary(findings: readonly Finding[]): string | undefined {
  const [same, differs, unread] = (["same", "differs", "unread"] as const).map(
    (transcription) => withTranscription(findings, transcription).length,
  );
  const total = same + differs + unread;
  return total > 0
    ? `${total} entries are from the paper. Against its LaTeX: ${same} same, ${differs} differ, ${unread} unread.`
    : undefined;
}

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
