// Finds every store of a project, each once, and gives it a name and an address.
import type TS from "typescript-5";
import type { Address } from "./description.ts";
import { findHeldStores, type FoundStore } from "./held-stores.ts";
import { definitionOf, lineageOf, storeTypeOf, typeOfMember } from "./store-types.ts";
import { ts } from "./typescript.ts";

export interface ProjectStore extends FoundStore {
  name: string;
  address: Address;
}

const isRegistration = (node: TS.Node): node is TS.CallExpression =>
  ts.isCallExpression(node) && /\b(register|define)Store$/.test(node.expression.getText());

/** Asking for the type of every call would check the whole project, so the syntax chooses which to ask about. */
function mayMakeStore(checker: TS.TypeChecker, node: TS.Node): node is TS.CallExpression | TS.NewExpression {
  if (ts.isNewExpression(node)) {
    return Boolean(
      typeOfMember(checker, checker.getTypeAtLocation(node.expression), "prototype")?.getProperty("initState"),
    );
  }
  const argument = ts.isCallExpression(node) ? node.arguments[0] : undefined;
  const fields = argument && ts.isObjectLiteralExpression(argument) ? argument.properties : [];
  return isRegistration(node) || fields.some(({ name }) => name?.getText() === "init");
}

function nameGivenTo({ parent }: TS.Node): string | undefined {
  const isHolder =
    ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return isHolder && ts.isMemberName(parent.name) ? parent.name.text : undefined;
}

/** The stores that a file makes, wherever it does, and the classes that it has for them. */
function findMadeStores(checker: TS.TypeChecker, source: TS.SourceFile): FoundStore[] {
  const found: FoundStore[] = [];
  function visit(node: TS.Node): void {
    if (mayMakeStore(checker, node)) {
      const store = storeTypeOf(checker, checker.getTypeAtLocation(node));
      const name = nameGivenTo(node);
      const label = name ?? (ts.isNewExpression(node) ? store?.wrapper.symbol.name : undefined) ?? "store";
      if (store) found.push({ ...store, node, value: node, label, named: Boolean(name), route: [node] });
    } else if (ts.isClassDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract)) {
      const store = node.heritageClauses && storeTypeOf(checker, checker.getTypeAtLocation(node));
      if (store?.kind === "class store")
        found.push({ ...store, node, label: node.name?.text ?? "default", named: false });
    }
    node.forEachChild(visit);
  }
  visit(source);
  return found;
}

/** The same for all stores that one piece of code makes, though a generic factory gives each a type of its own. */
function originOf(checker: TS.TypeChecker, { kind, wrapper }: FoundStore): unknown {
  if (kind === "class store") return wrapper.symbol;
  return typeOfMember(checker, wrapper, "actions")?.getProperties()[0]?.declarations?.[0] ?? wrapper;
}

function idOf(checker: TS.TypeChecker, { kind, value, wrapper }: FoundStore): string | undefined {
  const given = value && isRegistration(value.parent) ? value.parent.arguments[1] : undefined;
  const own = (kind === "class store" ? wrapper : definitionOf(checker, value))?.getProperty("id")?.valueDeclaration;
  // The property's own type is widened to `string`.
  const id =
    given ?? (own && (ts.isShorthandPropertyAssignment(own) ? own.name : (own as TS.PropertyAssignment).initializer));
  const type = id && checker.getTypeAtLocation(id);
  return (type?.isStringLiteral() && type.value) || undefined;
}

export function findStores(checker: TS.TypeChecker, all: TS.SourceFile[], root: string): ProjectStore[] {
  const sources = all.filter((source) => !source.isDeclarationFile && /\.tsx?$/.test(source.fileName));
  const held = findHeldStores(checker, sources);
  const made = sources.flatMap((source) => findMadeStores(checker, source));
  const origins = new Set(held.map((store) => originOf(checker, store)));
  const used = new Set([...held, ...made].flatMap((store) => (store.route ? lineageOf(checker, store.wrapper) : [])));
  const isNew = (store: FoundStore): boolean => {
    if (!store.route) return !used.has(store.wrapper.symbol);
    const isDiscarded = ts.isExpressionStatement(store.node.parent) || isRegistration(store.node.parent);
    return isDiscarded || !origins.has(originOf(checker, store));
  };
  const stores = [...held, ...made.filter(isNew)];

  return sources.flatMap((source) => {
    const file = source.fileName.slice(root.length);
    const counts = new Map<string, number>();
    const startOf = ({ route, node }: FoundStore): number => (route?.[0] ?? node).pos;
    const own = stores.filter(({ node }) => node.getSourceFile() === source);
    return own
      .sort((one, other) => startOf(one) - startOf(other))
      .map((store) => {
        const title = (store.named ? undefined : idOf(checker, store)) ?? store.label;
        // Only a store that is just an expression has nothing but its id to be known by.
        const key = held.includes(store) ? store.label : title;
        const count = (counts.get(key) ?? 0) + 1;
        counts.set(key, count);
        const suffix = count > 1 ? ` (${count})` : "";
        const name = title === "default" ? file.replace(/\.tsx?$/, "") : title;
        return { ...store, name: name + suffix, address: { file, store: key + suffix } };
      });
  });
}
