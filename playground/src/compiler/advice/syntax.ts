// The first syntax error of a file, where the parser says only which token it had expected.
import type TS from "typescript-5";
import { ts } from "../typescript.ts";
import { nodeAt } from "./spot.ts";

const PAIRS = [
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
] as const;

const TOKEN_EXPECTED = 1005;

interface Token {
  text: string;
  start: number;
}

/** The tokens outside comments, templates' text and regular expressions, the last two of which only a parser can tell. */
function tokensOf(source: TS.SourceFile): Token[] {
  const literalEnds = new Map<number, number>();
  (function visit(node: TS.Node): void {
    const isText = ts.isTemplateLiteralToken(node) || ts.isRegularExpressionLiteral(node) || ts.isJsxText(node);
    if (isText) literalEnds.set(node.getStart(), node.end);
    node.forEachChild(visit);
  })(source);

  const scanner = ts.createScanner(source.languageVersion, true, source.languageVariant, source.text);
  const tokens: Token[] = [];
  while (scanner.scan() !== ts.SyntaxKind.EndOfFileToken) {
    const start = scanner.getTokenStart();
    const end = literalEnds.get(start) ?? start;
    if (end > start) scanner.resetTokenState(end);
    tokens.push({ text: end > start ? "" : scanner.getTokenText(), start });
  }
  return tokens;
}

function ofBrackets(tokens: Token[]): string | undefined {
  const count = (bracket: string): number => tokens.filter(({ text }) => text === bracket).length;
  const [open, close] = PAIRS.find(([first, second]) => count(first) !== count(second)) ?? [];
  if (!open || !close) return undefined;
  const fault = count(open) > count(close) ? `A "${open}" is never closed` : `There is a "${close}" too many`;
  return `${fault}. Look for it here or in the lines above.`;
}

export function aboutSyntax(source: TS.SourceFile, offset: number, code: number): string | undefined {
  const tokens = tokensOf(source);
  const unbalanced = ofBrackets(tokens);
  if (unbalanced || code !== TOKEN_EXPECTED) return unbalanced;

  const index = tokens.findIndex(({ start }) => start >= offset);
  const [before, token] = [tokens[index - 1], tokens[index]];
  if (!before || !token) return undefined;
  const object = ts.findAncestor(nodeAt(source, before.start), ts.isObjectLiteralExpression);
  const member = object?.properties.findLast(({ pos }) => pos <= before.start);
  if (!member) return undefined;
  if (before.text === "function") return `Inside an object, leave out "function": ${token.text}() { … }.`;
  if (member.end !== before.start + before.text.length) return undefined;
  if (token.text === ";") return "The members of an object are parted by commas, not by semicolons.";
  if (/^[\w$"']/.test(token.text)) return `A comma is missing before ${token.text}.`;
  if (!ts.isShorthandPropertyAssignment(member)) return undefined;
  return `A value in an object needs a name and a colon before it: { name: ${before.text} ${token.text} … }.`;
}
