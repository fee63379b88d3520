// Mistakes inside a store's definition.
import type TS from "typescript-5";
import { typeOfMember } from "../store-types.ts";
import { ts } from "../typescript.ts";
import {
  fieldOf,
  handlerAround,
  has,
  isDefinition,
  isEntryOf,
  listOf,
  namesIn,
  resultOf,
  type Adviser,
} from "./spot.ts";

const FOLLOWS = "follows: { ownAction: other.actions.name }";

function typeOfField(inside: TS.Node, field: string, checker: TS.TypeChecker): TS.Type | undefined {
  const definition = ts.findAncestor(inside, isDefinition);
  return definition && typeOfMember(checker, checker.getTypeAtLocation(definition), field);
}

function ofHandler(handler: TS.ObjectLiteralElement, checker: TS.TypeChecker): string | undefined {
  const name = handler.name!.getText();
  const [signature] = checker.getTypeAtLocation(handler).getCallSignatures();
  if (!signature) return `actions holds only functions, and "${name}" is none. Does it belong beside actions?`;
  const [, second, third] = signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter));
  if (third || (second && !second.getCallSignatures().length)) {
    return `${name} can take only one payload. Put several values in one object, and read the state with this.getState().`;
  }
  const result = checker.getAwaitedType(signature.getReturnType()) ?? signature.getReturnType();
  const parts = (result.isUnion() ? result.types : [result]).map(
    (part) => (checker.isArrayType(part) && part.getNumberIndexType()) || part,
  );
  if (parts.some(({ flags }) => flags & ts.TypeFlags.BooleanLike)) {
    return `${name} may return true or false, but a handler returns events or nothing. Write: condition ? this.events.Name : undefined.`;
  }
  const events = ["All", ...namesIn(typeOfField(handler, "events", checker))];
  const stray = parts.filter((part) => part.isStringLiteral()).find(({ value }) => !events.includes(value));
  if (stray)
    return `${name} returns "${stray.value}", which is no event of this store. Declare it in withEvents({ … }).`;
  if (parts.some(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.NumberLike))) {
    return `A handler does not return the new state. In ${name}, pass it to this.nextState(…).`;
  }
  return undefined;
}

function ofFollowsEntry(entry: TS.PropertyAssignment, checker: TS.TypeChecker): string {
  const [name, { initializer }] = [entry.name.getText(), entry];
  const own = namesIn(typeOfField(entry, "actions", checker));
  if (!own.includes(name)) {
    return `On the left of follows goes one of this store's own actions (${listOf(own)}), and on the right the action that it follows.`;
  }
  const followed = ts.isArrayLiteralExpression(initializer) ? initializer.elements : [initializer];
  if (followed.some((helper) => !checker.getTypeAtLocation(helper).getCallSignatures().length)) {
    return `follows takes the other action itself, with no quotes and no call: follows: { ${name}: other.actions.name }.`;
  }
  return `${name} cannot take the payload of the action that it follows. Make the types of the two payloads agree.`;
}

export const aboutDefinition: Adviser = (node, checker) => {
  const member = node.parent;
  if (!ts.isObjectLiteralElement(member) || member.name !== node) return undefined;
  if (isEntryOf(member, "actions")) return ofHandler(member, checker);
  if (isEntryOf(member, "follows") && ts.isPropertyAssignment(member)) return ofFollowsEntry(member, checker);
  if (isDefinition(member.parent) && fieldOf(member.parent, "follows") === member) {
    return `follows pairs an own action with the one that it follows: ${FOLLOWS}.`;
  }
  return undefined;
};

/** A name that belongs to the store. One that needs an import is not this adviser's. */
export const aboutUnknownName: Adviser = (node, checker) => {
  const name = node.getText();
  const call = node.parent.parent?.parent;
  if (ts.isShorthandPropertyAssignment(node.parent) && call && isEventsValue(call)) {
    return `Each event needs a value, which can be empty: ${name}: "".`;
  }
  if (!handlerAround(node)) return undefined;
  if (["getState", "nextState", "sendAction", "events"].includes(name)) return `In a handler, write this.${name}.`;
  if (name === "state") return "A handler reads the state with this.getState().";
  if (has(typeOfField(node, "events", checker), name)) return `In a handler, the event is this.events.${name}.`;
  if (has(resultOf(typeOfField(node, "init", checker)), name)) {
    return `${name} is part of the state. Read it first: const { ${name} } = this.getState().`;
  }
  return undefined;
};

const isEventsValue = ({ parent }: TS.Node): boolean =>
  Boolean(parent?.parent) && isDefinition(parent.parent) && fieldOf(parent.parent, "events") === parent;

export const aboutThis: Adviser = (node) => {
  const handler = node.kind === ts.SyntaxKind.ThisKeyword && handlerAround(node);
  if (!handler) return undefined;
  if (ts.isPropertyAssignment(handler) && ts.isArrowFunction(handler.initializer)) {
    return `An arrow function has no this. Write the handler as a method: ${handler.name.getText()}() { … }.`;
  }
  const owner = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer));
  if (owner === handler || owner?.parent === handler) return undefined;
  return "A function inside a handler does not share the handler's this. Make it an arrow function: () => { … }.";
};
