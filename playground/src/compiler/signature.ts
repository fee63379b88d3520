import type TS from "typescript-5";
import { ts } from "./typescript.ts";

const holdsCode = (node: TS.Node): boolean =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isBlock(node) ||
  ts.isClassLike(node) ||
  ts.isTypeLiteralNode(node) ||
  ts.isTemplateLiteral(node) ||
  ts.isJsxElement(node) ||
  ts.isJsxFragment(node);

/**
 * The hint for the call whose arguments are being typed. TypeScript gives one anywhere inside an argument too, and
 * when that is a whole store or a template, the hint lies over the code that is being written.
 */
export function signatureAt(
  service: TS.LanguageService,
  ...[uri, offset, options]: Parameters<TS.LanguageService["getSignatureHelpItems"]>
): TS.SignatureHelpItems | undefined {
  const help = service.getSignatureHelpItems(uri, offset, options);
  if (!help) return undefined;
  const isInside = (node: TS.Node): boolean => {
    // Brackets that are not closed yet end, for the parser, before the spaces that lead to the cursor.
    const unclosed = node.end <= offset && !/[}\]`>]/.test(source.text[node.end - 1]!);
    const reaches = offset < node.end || (unclosed && !source.text.slice(node.end, offset).trim());
    if (offset <= node.getStart(source) || !reaches) return false;
    // The span of a template's arguments begins after its backtick.
    if (holdsCode(node) && node.getStart(source) >= help.applicableSpan.start - Number(ts.isTemplateLiteral(node)))
      return true;
    return !!ts.forEachChild(node, isInside);
  };
  const source = service.getProgram()!.getSourceFile(uri)!;
  return ts.forEachChild(source, isInside) ? undefined : help;
}
