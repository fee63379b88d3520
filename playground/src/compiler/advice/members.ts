// A member that is looked for in the wrong place.
import type TS from "typescript-5";
import { isSource, typeOfMember } from "../store-types.ts";
import { ts } from "../typescript.ts";
import { has, isContext, isController, isPartOfStore, listOf, namesIn, resultOf, type Adviser } from "./spot.ts";

const WRITERS = ["setState", "nextState", "set", "update"];

function ofContext(name: string, context: TS.Type, checker: TS.TypeChecker): string {
  const read = (path: string): string =>
    `A handler reads the state with this.getState()${path}, and writes a new one with this.nextState(…).`;
  if (has(resultOf(typeOfMember(checker, context, "getState")), name)) return read(`.${name}`);
  if (name === "state" || WRITERS.includes(name)) return read("");
  if (has(typeOfMember(checker, context, "events"), name)) return `To fire the event, return this.events.${name}.`;
  if (["emit", "fire", "trigger"].includes(name)) return "To fire an event, return it: return this.events.Name.";
  return `A handler's this has no "${name}", only getState, nextState, events, id and sendAction, which sends another action.`;
}

function ofSource(name: string, owner: string, source: TS.Type, checker: TS.TypeChecker): string | undefined {
  const snapshot = resultOf(typeOfMember(checker, source, "getSnapshot"));
  const read = (path: string): string =>
    `Read it with ${owner}.getSnapshot()${path}. An element that shows it needs a StoreController, to stay up to date.`;
  if (has(typeOfMember(checker, source, "actions"), name))
    return `Actions are under actions: ${owner}.actions.${name}.`;
  if (has(snapshot, name)) return read(`.${name}`);
  if (name === "state" || name === "value") return read("");
  if (name === "subscribe" || name === "on") return `Subscribe with ${owner}.subscribeTo.All((state) => …).`;
  if (WRITERS.includes(name) && has(source, "actions")) {
    return `Only a store's own handlers change its state. Write an action for it, and send that through ${owner}.actions.`;
  }
  return undefined;
}

function ofController(name: string, owner: string, controller: TS.Type, checker: TS.TypeChecker): string {
  if (has(typeOfMember(checker, controller, "actions"), name))
    return `Actions are under actions: ${owner}.actions.${name}.`;
  const path = has(typeOfMember(checker, controller, "value"), name) ? `.${name}` : "";
  return `${owner} is a StoreController. What it follows is in ${owner}.value${path}.`;
}

function unknownEntry(kind: "action" | "event", name: string, holder: TS.Type): string {
  const known = namesIn(holder);
  const remedy = kind === "action" ? "Add a handler of that name to its actions" : "Declare it in withEvents({ … })";
  return `The store has no ${kind} "${name}". ${remedy}${known.length ? `, or use one that it has: ${listOf(known)}` : ""}.`;
}

/** What a member is taken from, with a dot or by destructuring. */
function ownerOf({ parent }: TS.Node): TS.Expression | undefined {
  if (ts.isPropertyAccessExpression(parent)) return parent.expression;
  const declaration = ts.isBindingElement(parent) ? parent.parent.parent : undefined;
  return declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

export const aboutMember: Adviser = (node, checker) => {
  const expression = ownerOf(node);
  if (!expression) return undefined;
  if (ts.isPrivateIdentifier(node)) return `The class has no field ${node.text}. Declare it there: ${node.text} = …;`;
  const [name, owner, type] = [node.getText(), expression.getText(), checker.getTypeAtLocation(expression)];
  if (isContext(type)) return ofContext(name, type, checker);
  if (isController(type)) return ofController(name, owner, type, checker);
  if (isSource(type)) return ofSource(name, owner, type, checker);
  if (isPartOfStore(expression, ["actions"], checker)) return unknownEntry("action", name, type);
  if (isPartOfStore(expression, ["events", "subscribeTo"], checker)) return unknownEntry("event", name, type);
  if (has(resultOf(type), name)) return `${owner} is a function. Call it first: ${owner}().${name}.`;
  if (isPartOfStore(expression, ["value"], checker)) {
    return `${owner} has no "${name}": its type is ${checker.typeToString(type)}. With select, value is the selected part, not the whole state.`;
  }
  return undefined;
};

export const aboutUncallable: Adviser = ({ parent: callee }, checker) => {
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  if (isPartOfStore(callee.expression, ["events"], checker)) {
    return `An event is a name, not a function. A handler fires it by returning it: return this.events.${callee.name.text}.`;
  }
  if (isPartOfStore(callee, ["subscribeTo"], checker)) {
    return `subscribeTo has a function for each event: ${callee.getText()}.All((state) => …).`;
  }
  return undefined;
};
