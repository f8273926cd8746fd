// The audit's findings as one page that needs no network.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Handlebars from "handlebars";
import katex from "katex";
import { parse } from "../algebra/parse.js";
import type { Finding } from "../audit/finding.js";
import { groupBy } from "../group.js";
import { CELLS } from "../spec/cells.js";
import { citation } from "../spec/spec.js";
import { differences } from "./differences.js";
import {
  explanation,
  formsOf,
  paperSummary,
  SCOPE,
  summary,
  verdictOn,
  withStatus,
  withTranscription,
} from "./findings.js";
import { latex } from "./latex.js";
import { readable } from "./plain.js";

const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Audit of Two-loop Sunset Integrals at Finite Volume</title>
<link rel="icon" href="data:,">
<style>{{{mathStyle}}}
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1917; background: #fff; max-width: 76rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; }
h3 { font-size: 1rem; margin: 0; }
p { margin: .4rem 0; }
article { border-top: 1px solid #d6d3d1; padding: .8rem 0; }
.note, dt { color: #57534e; font-size: .85rem; font-weight: normal; }
.unexplained h3 { color: #b91c1c; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr)); gap: .6rem; margin: .5rem 0; }
.pair > div { padding: .4rem .7rem; border-radius: .3rem; background: #fef7ed; min-width: 0; }
.pair > div + div { background: #f0fdf4; }
.unexplained .pair > div { background: #f5f5f4; }
dd { margin: 0; }
.formula { position: relative; overflow: auto hidden; padding: .2rem 0; }
.formula .base { margin: .3rem 0; }
summary { cursor: pointer; padding: .3rem 0; }
details article { margin-left: 1rem; }
</style>
</head>
<body>
<main>
<h1>Audit of <cite>Two-loop Sunset Integrals at Finite Volume</cite></h1>
<p id="summary"><strong>{{summary}}</strong></p>
{{#if paperSummary}}<p id="paper"><strong>{{paperSummary}}</strong></p>{{/if}}
<p>{{scope}} Each entry is held against a derivation from the definitions of the integrals. A misprint is an entry
whose printed form fails and whose correction holds. What differs between the two is red and underlined. Formulas such as
su3 are not from the paper, and have no derivation here: they are held against identities that they must satisfy.</p>
{{#*inline "finding"}}
<article class="{{status}}">
<h3>{{place}} {{entry}} <span class="note">{{method}} check</span></h3>
{{#if note}}<p>{{note}}</p>{{/if}}
{{#if forms}}
<dl class="pair">
{{#each forms}}<div><dt>{{title}}</dt><dd class="formula">{{form}}</dd></div>{{/each}}
</dl>
{{else}}
{{#if formula}}<div class="formula">{{formula}}</div>{{/if}}
{{#if detail}}<p class="note">{{detail}}</p>{{/if}}
{{/if}}
</article>
{{/inline}}
{{#if differing}}<h2>Different in the file</h2>{{#each differing}}{{> finding}}{{/each}}{{/if}}
{{#if unexplained}}<h2>Unexplained</h2>{{#each unexplained}}{{> finding}}{{/each}}{{/if}}
<h2>Misprints</h2>
{{#each misprints}}{{> finding}}{{else}}<p>None.</p>{{/each}}
{{#if unread}}<h2>Not read in the file</h2><ul>{{#each unread}}<li>{{place}} {{entry}}: {{why}}.</li>{{/each}}</ul>{{/if}}
<h2>Confirmed</h2>
{{#each confirmed}}
<details><summary>{{place}} <span class="note">{{findings.length}} confirmed</span></summary>{{#each findings}}{{> finding}}{{/each}}</details>
{{/each}}
</main>
</body>
</html>
`;

/** KaTeX's style sheet with its fonts inside. */
function mathStyle(): string {
  const read = (path: string) => readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${path}`));
  return read("katex.min.css")
    .toString()
    .replace(
      /src:url\((fonts\/[\w-]+\.woff2)\)[^};]*/g,
      (_, font: string) => `src:url(data:font/woff2;base64,${read(font).toString("base64")})`,
    );
}

/** What cannot be typeset stays text, which the template escapes. */
function typeset({ section }: Finding, formula: string, other = formula): Handlebars.SafeString | string {
  // A cell's digits and its power of ten are told apart.
  const read = (text: string) => parse(section === CELLS ? text.replace(/e(-?\d+)$/, "*10^($1)") : text);
  try {
    if (formula.startsWith("dash")) return formula;
    const syntax = read(formula);
    const source = `\\displaystyle ${latex(syntax, differences(syntax, read(other)))}`;
    return new Handlebars.SafeString(
      katex.renderToString(source, { output: "htmlAndMathml", strict: "ignore" }),
    );
  } catch {
    return readable(formula);
  }
}

export function htmlReport(findings: readonly Finding[]): string {
  const about = (finding: Finding) => ({
    ...finding,
    place: finding.equation === "ours" ? "Not in the paper:" : citation(finding),
    entry: readable(finding.entry),
    detail: finding.detail && readable(finding.detail),
    why: finding.paper?.why,
  });
  const pair = (finding: Finding, titles: string[], a: string, b: string) => [
    { title: titles[0], form: typeset(finding, a, b) },
    { title: titles[1], form: typeset(finding, b, a) },
  ];
  const shown = (status: Finding["status"]) =>
    withStatus(findings, status).map((finding) => {
      const { printed, correct, formula } = finding;
      return printed && correct
        ? {
            ...about(finding),
            note: explanation(finding),
            forms: pair(finding, ["Printed", "Correct"], printed, correct),
          }
        : { ...about(finding), formula: typeset(finding, formula) };
    });
  const differing = withTranscription(findings, "differs").map((finding) => {
    const [[spec, file], titles] = [formsOf(finding), ["In the spec", `At ${finding.paper?.line}`]];
    const forms =
      file === undefined
        ? [typeset(finding, spec), finding.paper?.tex].map((form, k) => ({ title: titles[k], form }))
        : pair(finding, titles, spec, file);
    return { ...about(finding), status: "unexplained", note: verdictOn(finding), forms };
  });
  return Handlebars.compile(PAGE)({
    mathStyle: mathStyle(),
    summary: summary(findings),
    paperSummary: paperSummary(findings),
    scope: SCOPE,
    differing,
    unexplained: shown("unexplained"),
    misprints: shown("misprint"),
    unread: withTranscription(findings, "unread").map(about),
    confirmed: groupBy(shown("confirmed"), ({ place }) => place).map(([place, findings]) => ({
      place,
      findings,
    })),
  });
}
