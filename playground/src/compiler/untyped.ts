// Finds the parameters that strict mode misses. In `actions: { add(cups) { … } }` the library gives `cups` the type
// `never`, which means "takes no payload". TypeScript accepts `count + cups`, and at run time `cups` is undefined.
import type TS from "typescript-5";
import { libraryName } from "./advice/spot.ts";
import { ts } from "./typescript.ts";

/** TypeScript's code for a parameter that lacks a type. */
const IMPLICIT_TYPE = 7006;

/** Whether `node` is an argument of one of the library's functions, or a member of such an argument. */
function isPassedToLibrary({ parent }: TS.Node, checker: TS.TypeChecker): boolean {
  if (ts.isCallExpression(parent)) return libraryName(parent.expression, checker) !== undefined;
  const isWrapper =
    ts.isObjectLiteralExpression(parent) || ts.isPropertyAssignment(parent) || ts.isParenthesizedExpression(parent);
  return isWrapper && isPassedToLibrary(parent, checker);
}

/** A parameter that only holds a place, as in `(_, For)`, needs no type. */
function isRead({ name, parent }: TS.ParameterDeclaration, checker: TS.TypeChecker): boolean {
  if (!ts.isIdentifier(name)) return true;
  const symbol = checker.getSymbolAtLocation(name);
  const reads = (node: TS.Node): boolean => {
    if (!ts.isIdentifier(node)) return Boolean(node.forEachChild(reads));
    if (node === name || node.text !== name.text) return false;
    return (checker.getShorthandAssignmentValueSymbol(node.parent) ?? checker.getSymbolAtLocation(node)) === symbol;
  };
  return reads(parent);
}

function isUntyped(parameter: TS.ParameterDeclaration, checker: TS.TypeChecker): boolean {
  if (parameter.type || !isPassedToLibrary(parameter.parent, checker)) return false;
  const type = checker.getTypeAtLocation(parameter);
  // `...rest` gets a tuple of all parameters, of which the payload is the first.
  const isRest = parameter.dotDotDotToken && checker.isTupleType(type);
  const payloadType = (isRest && checker.getTypeArguments(type as TS.TypeReference)[0]) || type;
  const { flags } = parameter.questionToken ? payloadType.getNonNullableType() : payloadType;
  return Boolean(flags & ts.TypeFlags.Never) && isRead(parameter, checker);
}

export function findUntypedParameters(source: TS.SourceFile, checker: TS.TypeChecker): TS.DiagnosticWithLocation[] {
  const found: TS.DiagnosticWithLocation[] = [];
  function visit(node: TS.Node): void {
    if (ts.isParameter(node) && isUntyped(node, checker)) {
      const name = node.name.getText();
      found.push({
        file: source,
        start: node.name.getStart(),
        length: name.length,
        code: IMPLICIT_TYPE,
        category: ts.DiagnosticCategory.Error,
        messageText: `Parameter '${name}' has no type, so it accepts no value. Write its type after a colon.`,
      });
    }
    node.forEachChild(visit);
  }
  visit(source);
  return found;
}
