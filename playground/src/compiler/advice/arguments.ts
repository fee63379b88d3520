// Calls of the library with the wrong arguments.
import type TS from "typescript-5";
import { isSource, typeOfMember } from "../store-types.ts";
import { ts } from "../typescript.ts";
import {
  has,
  isContext,
  isPartOfStore,
  libraryName,
  listOf,
  namesIn,
  resultOf,
  valueAt,
  type Adviser,
} from "./spot.ts";

type Call = TS.CallExpression | TS.NewExpression;

/** How to call the exports that are most often called in another way. */
const USAGE = new Map([
  [
    "StoreController",
    "Write new StoreController(this, store), with { select: (state) => … } as a third argument if needed.",
  ],
  ["transaction", "transaction takes one function that is not async, and sends the actions: transaction(() => { … })."],
  ["createHistory", "createHistory takes an array of stores, also for one: createHistory([store])."],
  ["persist", 'persist takes a store and options: persist(store, { key: "name" }).'],
]);

const isCall = (node: TS.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);

/** The call that an error at `node` is about. It is marked as a whole, at its name, or somewhere in an argument. */
function callAt(node: TS.Node): Call | undefined {
  const call = ts.findAncestor(valueAt(node), (outer) => isCall(outer) || ts.isBlock(outer));
  if (!call || !isCall(call)) return undefined;
  const isArgument = isCall(call.parent) && call.getStart() === node.getStart() && call.parent.expression !== call;
  return isArgument ? call.parent : call;
}

function ofNextState(call: Call, state: TS.Type, checker: TS.TypeChecker): string | undefined {
  const [next, merge] = call.arguments ?? [];
  if (!next) return "nextState takes the new state.";
  const given = checker.getTypeAtLocation(next);
  if (given.getCallSignatures().length) {
    return "nextState takes the new state itself, not a function. Read the old one with this.getState().";
  }
  if (!(state.flags & ts.TypeFlags.Object) || checker.isArrayLikeType(state)) return undefined;
  const fields = namesIn(state);
  if (!(given.flags & ts.TypeFlags.Object) || checker.isArrayLikeType(given)) {
    const field = ts.isIdentifier(next) && has(state, next.text) ? next.text : `${fields[0] ?? "name"}: …`;
    return `The state is an object, so nextState takes one: this.nextState({ ${field} }${fields.length > 1 ? ", true" : ""}).`;
  }
  const stray = state.getStringIndexType() ? undefined : namesIn(given).find((name) => !fields.includes(name));
  if (stray)
    return `The state has no "${stray}"${fields.length ? `, only ${listOf(fields)}` : ""}. A new field starts in init.`;
  const missing = state
    .getProperties()
    .filter(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !has(given, name));
  if (!missing.length || merge?.kind === ts.SyntaxKind.TrueKeyword) return undefined;
  return `This replaces the whole state, and would lose ${listOf(missing.map(({ name }) => name))}. To change a part, add true: this.nextState({ … }, true).`;
}

/** For an action's helper or an effect, each of which takes one value at most. */
function ofPayload(call: Call, name: string, checker: TS.TypeChecker): string | undefined {
  const [parameter] = checker.getTypeAtLocation(call.expression).getCallSignatures()[0]?.parameters ?? [];
  const declared = parameter && checker.getTypeOfSymbol(parameter);
  const wanted = declared && checker.isTupleType(declared) ? typeOfMember(checker, declared, "0") : declared;
  const [given, surplus] = call.arguments ?? [];
  if (!wanted || checker.isTypeAssignableTo(wanted, checker.getVoidType())) {
    return `${name} takes no payload. To give it one, write a parameter with a type where it is defined, such as (name: string).`;
  }
  if (surplus) return `${name} takes one payload. Put several values in one object.`;
  const type = checker.typeToString(wanted);
  if (!given) return `${name} needs a payload of type ${type}.`;
  const found = checker.typeToString(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(given)));
  return `${name} takes a payload of type ${type}, but this is ${found}.`;
}

export const aboutArgument: Adviser = (node, checker) => {
  const call = callAt(node);
  if (!call) return undefined;
  const callee = call.expression;
  // TypeScript's own words are the more exact ones about one property of a payload, or one option.
  const isAtKey = ts.isObjectLiteralElement(node.parent);
  if (ts.isPropertyAccessExpression(callee)) {
    const owner = checker.getTypeAtLocation(callee.expression);
    const state =
      callee.name.text === "nextState" && isContext(owner) && resultOf(typeOfMember(checker, owner, "getState"));
    if (state) return ofNextState(call, state, checker);
    const isAction = isPartOfStore(callee.expression, ["actions"], checker);
    if (isAction && !isAtKey) return ofPayload(call, callee.name.text, checker);
  }
  if (isAtKey) return undefined;
  if (isSource(checker.getTypeAtLocation(callee))) return ofPayload(call, callee.getText(), checker);
  return USAGE.get(libraryName(callee, checker) ?? "");
};
