// Tells what the code at an error is: a store, a handler, a call of the library.
import type TS from "typescript-5";
import { ts } from "../typescript.ts";

/** `node` is the innermost one at the start of the error. */
export type Adviser = (node: TS.Node, checker: TS.TypeChecker) => string | undefined;

export function nodeAt(parent: TS.Node, offset: number): TS.Node {
  const child = parent.forEachChild((node) => (node.pos <= offset && offset < node.end ? node : undefined));
  return child ? nodeAt(child, offset) : parent;
}

/** The whole expression that starts at `node`. */
export const valueAt = (node: TS.Node): TS.Node =>
  ts.isExpression(node.parent) && node.parent.getStart() === node.getStart() ? valueAt(node.parent) : node;

export const has = (type: TS.Type | undefined, ...names: string[]): boolean =>
  names.every((name) => type?.getProperty(name));

export const namesIn = (type: TS.Type | undefined): string[] => type?.getProperties().map(({ name }) => name) ?? [];

export const resultOf = (type: TS.Type | undefined): TS.Type | undefined =>
  type?.getCallSignatures()[0]?.getReturnType();

export const isContext = (type: TS.Type): boolean => has(type, "getState", "nextState", "sendAction", "events");
export const isController = (type: TS.Type): boolean => type.getSymbol()?.name === "StoreController";

/** Whether `node` is one of these members of a store, or of a handler's `this`, as `cart.actions` is. */
export function isPartOfStore(node: TS.Node, parts: string[], checker: TS.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(node) || !parts.includes(node.name.text)) return false;
  const owner = checker.getTypeAtLocation(node.expression);
  return has(owner, "getState", "events") || isController(owner);
}

/** The name under which Lumenflux exports what `callee` refers to, whatever the import has called it. */
export function libraryName(callee: TS.Node, checker: TS.TypeChecker): string | undefined {
  const symbol = checker.getTypeAtLocation(callee).getSymbol();
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  return file?.includes("/node_modules/lumenflux/") ? symbol?.name : undefined;
}

export const fieldOf = (object: TS.ObjectLiteralExpression, field: string): TS.ObjectLiteralElementLike | undefined =>
  object.properties.find(({ name }) => name?.getText() === field);

export const isDefinition = (node: TS.Node): node is TS.ObjectLiteralExpression =>
  ts.isObjectLiteralExpression(node) && Boolean(fieldOf(node, "init") && fieldOf(node, "actions"));

/** Whether `node` is an entry of this field of a definition, as a handler is of `actions`. */
export const isEntryOf = (node: TS.Node, field: string): boolean =>
  ts.isObjectLiteralElement(node) &&
  ts.isPropertyAssignment(node.parent.parent) &&
  node.parent.parent.name.getText() === field &&
  isDefinition(node.parent.parent.parent);

export const handlerAround = (node: TS.Node): TS.Node | undefined =>
  ts.findAncestor(node, (ancestor) => isEntryOf(ancestor, "actions"));

export const listOf = (names: string[]): string => new Intl.ListFormat("en-GB").format(names);
