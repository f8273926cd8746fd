// The source files of one family of kernels.
import {
  type FunctionDeclarationStructure,
  Project,
  type StatementStructures,
  StructureKind,
  VariableDeclarationKind,
} from "ts-morph";
import { type LoweredCase, type LoweredFamily, type LoweredKernel, tableOf } from "../../lower/routine.js";
import { COLUMN_FIELDS, columnsReadBy, furtherMoments, summarise } from "../../lower/summary.js";
import { citation } from "../../spec/spec.js";
import { jointCode } from "./joint.js";
import {
  type Code,
  columnsCode,
  columnsName,
  exponentCode,
  kernelCode,
  prepareCode,
  weightsCode,
} from "./statements.js";

/** A family with more kernels than this gets a file for each pole case. */
const KERNELS_PER_FILE = 400;

const EXPONENT_COMMENTS: Readonly<Record<string, string>> = {
  angleR: "The coefficient of i l_r[j] in the exponent.",
  angleS: "The coefficient of i l_s[j] in the exponent.",
  pairMassSq: "The coefficient of −u in the exponent: at a fixed ξ, lines 2 and 3 act as one.",
};

type Statement = StatementStructures | string;

const TYPES: Readonly<Record<string, string>> = {
  node: "Node",
  _node: "Node",
  w: "Float64Array",
  out: "Float64Array",
};

/** Spec text stays inside its comment. */
const inComment = (text: string) => text.replace(/\s+/g, " ").replaceAll("*/", "* /").replaceAll("@", "(at)");

function declaration(
  name: string,
  { parameters, statements }: Code,
  returnType: string,
  comment: string,
): FunctionDeclarationStructure {
  return {
    kind: StructureKind.Function,
    name,
    isExported: true,
    docs: comment ? [{ description: comment.includes("\n") ? `\n${comment}` : comment }] : [],
    parameters: parameters.map((parameter) => ({ name: parameter, type: TYPES[parameter] ?? "number" })),
    returnType,
    statements: [...statements],
  };
}

function commentOn(
  { kernel, frame, derivative, partial, entries }: LoweredKernel,
  operations: number,
): string {
  if (partial) return `The partial by ${partial} of ${derivative === "p2" ? "∂/∂p² of " : ""}${kernel}.`;
  const origin =
    entries.map((entry) => inComment(`${citation(entry)} ${entry.key}`)).join(" and ") || "the definition";
  const summary = `${derivative === "p2" ? "∂/∂p² of " : ""}${kernel} ${frame === "rest" ? "at rest" : "in any frame"}, from ${origin}. ${operations} flops.`;
  if (derivative === "p2") return summary;
  const details = entries.flatMap(({ formula, erratum }) => [
    ...(formula.length <= 100 ? [inComment(formula)] : []),
    ...(erratum ? [`Erratum: ${inComment(erratum.reason)}`] : []),
  ]);
  return [summary, ...details].join("\n");
}

/** A kernel by itself, as `show` prints it. */
export function kernelDeclaration(kernel: LoweredKernel, poleCase: LoweredCase) {
  const code = kernelCode(kernel, summarise(poleCase));
  return declaration(nameOf(kernel, poleCase), code, "number", commentOn(kernel, code.operations));
}

const nameOf = ({ kernel, frame, derivative, partial }: LoweredKernel, { name }: LoweredCase) =>
  [
    kernel,
    name,
    frame === "general" && /^[A-Z]/.test(kernel) && "general",
    derivative === "p2" && "p2",
    partial && `by_${partial}`,
  ]
    .filter(Boolean)
    .join("_");

const variableOf = ({ name }: LoweredCase) => name || "anyPoles";

function constant(name: string, type: string, initializer: string): StatementStructures {
  const declarations = [{ name, type, initializer }];
  return {
    kind: StructureKind.VariableStatement,
    leadingTrivia: "\n",
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    declarations,
  };
}

/** `known` maps the bodies already in this file to their names, so that equal kernels share a function. */
function caseStatements(poleCase: LoweredCase, known: Map<string, string>): Statement[] {
  const summary = summarise(poleCase);
  const { facts, weights, columns } = summary;
  const tables = { rest: { value: [], p2: [] }, general: { value: [], p2: [] } } as Record<
    string,
    Record<string, string[]>
  >;
  const reads = new Set<string>();
  const functions = poleCase.kernels.flatMap((kernel) => {
    const code = kernelCode(kernel, summary);
    const body = code.statements.join();
    const isNew = !known.has(body);
    if (isNew) known.set(body, nameOf(kernel, poleCase));
    const name = known.get(body) as string;
    (tables[kernel.frame][tableOf(kernel)] ??= []).push(
      name === kernel.kernel ? name : `${kernel.kernel}: ${name}`,
    );
    const read = columnsReadBy(kernel, summary);
    // A partial can share its function with a kernel that comes later.
    if (!kernel.partial && read.length > 0) reads.add(`${name}.columns = [${read.join()}];`);
    const moments = furtherMoments([kernel]);
    if (!kernel.partial && moments.length > 0) reads.add(`${name}.moments = ${JSON.stringify(moments)};`);
    return isNew ? [declaration(name, code, "number", commentOn(kernel, code.operations))] : [];
  });
  const fields = [
    ...Object.entries(tables).map(
      ([frame, lists]) =>
        `${frame}: { ${Object.entries(lists)
          .map(([key, list]) => `"${key}": { ${list.join()} }`)
          .join()} }`,
    ),
    ...Object.entries(facts).map(([name, fact]) => `${name}: ${JSON.stringify(fact)}`),
  ];
  const joint = Object.entries(poleCase.joint?.tables ?? {}).map(([table, bodies]) => {
    const code = jointCode(bodies);
    const [body, name] = [code.statements.join(), `${poleCase.name}_${table.replace(" ", "_by_")}`];
    if (!known.has(body)) functions.push(declaration(name, code, "void", ""));
    known.set(body, known.get(body) ?? name);
    return `"${table}": ${known.get(body)}`;
  });
  if (joint.length > 0) fields.push(`joint: { ${joint.join()} }`);
  if (weights.size > 0) {
    const name = `addWeights_${poleCase.name}`;
    functions.push(
      declaration(
        name,
        weightsCode(weights),
        "void",
        `One node of the ξ integrals ${[...weights.keys()].join(", ")}.`,
      ),
    );
    fields.push(`addWeights: ${name}`);
  }
  for (const frame of ["rest", "general"] as const) {
    if (columns[frame].count === 0) continue;
    const name = columnsName(summary, frame);
    const comment = `All that depends on λ₁, ${frame === "rest" ? "at rest" : "in any frame"}.`;
    functions.push(declaration(name, columnsCode(columns[frame], summary), "void", comment));
    fields.push(`${COLUMN_FIELDS[frame]}: ${name}`);
  }
  const what = facts.moments ? "columns and further moments" : "columns";
  const note = reads.size > 0 ? [`\n// The ${what} that each kernel reads. Only those are integrated.`] : [];
  return [
    ...functions,
    ...note,
    ...reads,
    constant(variableOf(poleCase), "PoleCase", `{\n${fields.join(",\n")} }`),
  ];
}

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

/** Builds one module and returns its text, with the runtime's types that it uses imported. */
export function moduleText(statements: Statement[], imports: string[] = []): string {
  const text = project.createSourceFile("module.ts", { statements }, { overwrite: true }).getFullText();
  const types = ["Family", "Node", "PoleCase"].filter((type) =>
    new RegExp(`^export .*: ${type}\\b`, "m").test(text),
  );
  const typeImport =
    types.length > 0 ? [`import type { ${types.join(", ")} } from "sunsetgen/runtime";`] : [];
  return [...typeImport, ...imports, "", text].join("\n");
}

/** The files of a family, by their path without the extension. */
export function familyFiles(
  name: string,
  family: LoweredFamily,
): Map<string, { title: string; text: string }> {
  const resolved = Object.entries(family.cases).map(([poles, lowerCase]) => [poles, lowerCase()] as const);
  const cases = [...new Set(resolved.map(([, poleCase]) => poleCase))];
  const split =
    cases.length > 1 &&
    cases.flatMap(({ kernels }) => kernels.filter(({ partial }) => !partial)).length > KERNELS_PER_FILE;
  const files = new Map<string, { title: string; text: string }>();
  const imports = (split ? cases : []).map((poleCase) => {
    const text = moduleText(caseStatements(poleCase, new Map()));
    files.set(`${name}-${poleCase.name}`, { title: `${family.title}, poles ${poleCase.name}`, text });
    return `import { ${poleCase.name} } from "./${name}-${poleCase.name}.js";`;
  });
  const known = new Map<string, string>();
  const entries = resolved.map(([poles, poleCase]) => `"${poles}": ${variableOf(poleCase)}`);
  const exponent = Object.entries(family.exponent ?? {});
  const members = ["prepare", ...exponent.map(([part]) => part), `cases: { ${entries.join()} }`];
  const statements = [
    declaration("prepare", prepareCode(family.prepare), "void", "The measure and the exponent."),
    ...exponent.map(([part, body]) =>
      declaration(part, exponentCode(part, body), "number", EXPONENT_COMMENTS[part]),
    ),
    ...(split ? [] : cases.flatMap((poleCase) => caseStatements(poleCase, known))),
    constant("family", "Family", `{ ${members.join()} }`),
  ];
  const text = moduleText(statements, imports);
  return files.set(name, { title: family.title, text });
}
