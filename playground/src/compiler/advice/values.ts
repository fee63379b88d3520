// Slips of plain TypeScript that are common in a store.
import type TS from "typescript-5";
import { typeOfMember } from "../store-types.ts";
import { ts } from "../typescript.ts";
import { handlerAround, has, namesIn, resultOf, valueAt, type Adviser } from "./spot.ts";

const MUTATORS = ["push", "unshift", "pop", "shift"];

/** The value that does not fit. For a property, TypeScript marks the key. */
function misfitAt(node: TS.Node): TS.Expression | undefined {
  const { parent } = node;
  const value = ts.isPropertyAssignment(parent) && parent.name === node ? parent.initializer : valueAt(node);
  return ts.isExpression(value) ? value : undefined;
}

function ofCall(call: TS.CallExpression, wanted: TS.Type, checker: TS.TypeChecker): string | undefined {
  const [callee, given] = [call.expression, checker.getTypeAtLocation(call)];
  if (wanted.getCallSignatures().length && !given.getCallSignatures().length) {
    return `This calls ${callee.getText()} at once, but a function to call later is needed: (…) => ${callee.getText()}(…).`;
  }
  if (has(given, "then") && !has(wanted, "then"))
    return `${callee.getText()} gives a promise. Its result needs an await.`;
  const isMutation =
    ts.isPropertyAccessExpression(callee) &&
    MUTATORS.includes(callee.name.text) &&
    checker.isArrayType(checker.getTypeAtLocation(callee.expression));
  if (!isMutation || !checker.isArrayType(wanted)) return undefined;
  return `${callee.name.text}() changes the old array, and does not return it. Make a new one, as in [...${callee.expression.getText()}, item].`;
}

/** `never[]`, which is what TypeScript makes of an empty array with no type. */
const holdsNothing = (type: TS.Type, checker: TS.TypeChecker): boolean =>
  Boolean(((checker.isArrayType(type) && type.getNumberIndexType()) || type).flags & ts.TypeFlags.Never);

/** Whether an error comes from an empty array in `init`: where an item is wanted, or at a write of the state. */
function meetsEmptyArray(node: TS.Node, wanted: TS.Type | undefined, checker: TS.TypeChecker): boolean {
  const definition = handlerAround(node)?.parent.parent.parent;
  const state = definition && resultOf(typeOfMember(checker, checker.getTypeAtLocation(definition), "init"));
  if (!state || !(node.getText() === "nextState" || (wanted && holdsNothing(wanted, checker)))) return false;
  const fields = state.getProperties().map((field) => checker.getTypeOfSymbol(field));
  return [state, ...fields].some((type) => holdsNothing(type, checker));
}

export const aboutValue: Adviser = (node, checker) => {
  const value = misfitAt(node);
  const wanted = value && checker.getContextualType(value)?.getNonNullableType();
  if (meetsEmptyArray(node, wanted, checker)) {
    return "An empty array in init does not say what it will hold. Give it a type there, such as [] as string[].";
  }
  return wanted && ts.isCallExpression(value) ? ofCall(value, wanted, checker) : undefined;
};

export const aboutWholeState: Adviser = (node, checker) => {
  const sum = ts.findAncestor(node, ts.isBinaryExpression);
  if (sum?.left.getText() !== "this.getState()") return undefined;
  const state = checker.getTypeAtLocation(sum.left);
  const field = namesIn(state).find((name) => typeOfMember(checker, state, name)!.flags & ts.TypeFlags.Number);
  return field && `this.getState() is the whole state. Take the number out of it: this.getState().${field}.`;
};

export const aboutConstant: Adviser = (node) =>
  handlerAround(node) &&
  `${node.getText()} is a constant. To change the state, pass a new one to this.nextState(…). For a variable of your own, use let.`;

export const aboutUnknownValue: Adviser = (node) => {
  const name = node.getText();
  if (!ts.isPropertyAccessExpression(node.parent) || node.parent.name.text !== "message") return undefined;
  return `Anything can be thrown, so ${name} may have no message. Write String(${name}), or test ${name} instanceof Error first.`;
};
