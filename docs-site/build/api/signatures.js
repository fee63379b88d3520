// Declarations as the reference shows them: as published, without comments or export keywords.
import { format } from "prettier";
import { TypeScript as ts } from "typedoc";

/** How a function takes its options apart is its own affair. */
const nameOptions = (_hint, node) => (ts.isObjectBindingPattern(node) ? ts.factory.createIdentifier("options") : node);

const printer = ts.createPrinter({ removeComments: true }, { substituteNode: nameOptions });

const print = (node) =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^(export |declare )+/, "");

const printLine = (node) =>
  print(node)
    .replace(/\s+/g, " ")
    .replace(/;( }|$)/g, "$1")
    .replace(/\[ (.*?) \]/g, "[$1]");

function declarationOf(node) {
  if (ts.isVariableDeclaration(node)) return `const ${print(node)}`;
  const text = print(node).replace(/^\s*(#private|private \w+);\n/gm, "");
  return ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node) ? `declare ${text}` : text;
}

/** An item's whole declaration, overloads included. */
export async function signatureOf(item) {
  const source = item.nodes.map(declarationOf).join("\n");
  return (await format(source, { parser: "typescript", printWidth: 88, objectWrap: "collapse" }))
    .replace(/^declare /gm, "")
    .trim();
}

/** A member's declarations, each on one line. */
export const memberSignatures = ({ nodes }) => nodes.map(printLine);

export const isType = ({ nodes: [node] }) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

export const isClass = ({ nodes: [node] }) => ts.isClassDeclaration(node);

/** A class or an interface without the named members, which are listed below it. */
export function headOf({ nodes: [node] }) {
  if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node)) return undefined;
  const head = print(node).replace(/ \{\n(?: .*\n)*\}$/, "");
  const calls = node.members.filter(ts.isCallSignatureDeclaration).map((call) => `  ${printLine(call)};\n`);
  return calls.length ? `${head} {\n${calls.join("")}}` : head;
}
