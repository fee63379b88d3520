// Tells from a type whether it is that of a store, and of which kind.
import type TS from "typescript-5";
import { ts } from "./typescript.ts";

export interface StoreType {
  /** A `source` is anything else that views can follow, such as a derived value. */
  kind: "store" | "defined store" | "class store" | "source" | "action";
  /** The type that has the members: what `in` gives, for a defined store or action. */
  wrapper: TS.Type;
}

export function typeOfMember(checker: TS.TypeChecker, type: TS.Type | undefined, name: string): TS.Type | undefined {
  const member = type?.getProperty(name);
  return member && checker.getTypeOfSymbol(member);
}

export const resultOf = (checker: TS.TypeChecker, type: TS.Type, method: string): TS.Type | undefined =>
  typeOfMember(checker, type, method)?.getCallSignatures()[0]?.getReturnType();

export const isInProject = (symbol: TS.Symbol): boolean =>
  symbol.declarations?.every((node) => !node.getSourceFile().isDeclarationFile) ?? false;

/** Whether a member can be reached by its name, as a `#private` one or one with a symbol for a key cannot. */
export const hasPlainName = ({ escapedName }: TS.Symbol): boolean => !/^__[#@]/.test(String(escapedName));

const isCallable = (type: TS.Type): boolean => type.getCallSignatures().length > 0;

export const isSource = (type: TS.Type): boolean =>
  ["getSnapshot", "subscribeTo"].every((name) => type.getProperty(name));

/** The class of an instance, and each class that it extends. */
export function lineageOf(checker: TS.TypeChecker, type: TS.Type): TS.Symbol[] {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return [];
  const bases = checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  // A mixin's base is an intersection.
  const parts = bases.flatMap((base) => (base.isIntersection() ? base.types : base));
  return [symbol, ...parts.flatMap((base) => lineageOf(checker, base))];
}

const baseStoreOf = (checker: TS.TypeChecker, type: TS.Type): TS.Symbol | undefined =>
  lineageOf(checker, type).find((symbol) => symbol.name === "BaseStore" && !isInProject(symbol));

export function storeTypeOf(checker: TS.TypeChecker, type: TS.Type): StoreType | undefined {
  if (isSource(type)) return { kind: type.getProperty("actions") ? "store" : "source", wrapper: type };
  if (type.getProperty("initState") && baseStoreOf(checker, type)) return { kind: "class store", wrapper: type };
  const wrapper = resultOf(checker, type, "in");
  if (wrapper && isSource(wrapper)) return { kind: "defined store", wrapper };
  return wrapper && isCallable(wrapper) && isCallable(type) ? { kind: "action", wrapper } : undefined;
}

/** A store's helpers, or the public methods of a class store that are not those of every store. */
export function actionsOf(checker: TS.TypeChecker, { kind, wrapper }: StoreType): TS.Symbol[] {
  if (kind !== "class store") return typeOfMember(checker, wrapper, "actions")?.getProperties() ?? [];
  const base = checker.getDeclaredTypeOfSymbol(baseStoreOf(checker, wrapper)!);
  return wrapper.getProperties().filter((member) => {
    const { name, valueDeclaration: node } = member;
    if (!node || !hasPlainName(member) || name === "dispatchHandler" || base.getProperty(name)) return false;
    const isHidden = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
    return !isHidden && !ts.isAccessor(node) && isCallable(checker.getTypeOfSymbol(member));
  });
}

/** The type of the definition that a call makes a store from. Its members know where they were written. */
export function definitionOf(checker: TS.TypeChecker, value: TS.Node | undefined): TS.Type | undefined {
  const argument = value && ts.isCallExpression(value) ? value.arguments[0] : undefined;
  const type = argument && checker.getTypeAtLocation(argument);
  // What a factory takes is no definition, though it may have an `id` or `events` too.
  return type?.getProperty("init") && type.getProperty("actions") ? type : undefined;
}
