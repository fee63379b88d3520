// Finds the stores that a file's top-level names hold, directly or inside objects.
import type TS from "typescript-5";
import { hasPlainName, isInProject, storeTypeOf, type StoreType } from "./store-types.ts";
import { ts } from "./typescript.ts";

const MAX_DEPTH = 4;

export interface FoundStore extends StoreType {
  /** Where it is written. */
  node: TS.Node;
  /** The expression that makes it, if that is at hand. */
  value?: TS.Expression | undefined;
  /** What the code calls it, or else what it is. */
  label: string;
  /** Whether the label is a name that other code uses. */
  named: boolean;
  /** The way to it: a top-level name or any other expression, then members. A class that is never used has none. */
  route?: [root: TS.Expression, ...members: string[]];
}

/** An expression without the syntax that leaves its value alone. */
const bare = (node: TS.Expression): TS.Expression =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isSatisfiesExpression(node) ||
  ts.isNonNullExpression(node)
    ? bare(node.expression)
    : node;

function valueOf(node: TS.Node | undefined): TS.Expression | undefined {
  if (!node) return undefined;
  if (ts.isShorthandPropertyAssignment(node)) return node.name;
  if (ts.isBindingElement(node)) return valueOf(node.parent.parent);
  const value = ts.isExportAssignment(node) ? node.expression : (node as TS.VariableDeclaration).initializer;
  return value && bare(value);
}

/** Whether an expression reads something from the top level of a file, as `cart` or `stores.cart` does. */
function isReference(checker: TS.TypeChecker, value: TS.Expression): boolean {
  if (ts.isPropertyAccessExpression(value) || ts.isElementAccessExpression(value)) {
    return isReference(checker, bare(value.expression));
  }
  if (!ts.isIdentifier(value)) return false;
  const symbol = checker.getShorthandAssignmentValueSymbol(value.parent) ?? checker.getSymbolAtLocation(value);
  return !ts.findAncestor(symbol?.declarations?.[0], ts.isFunctionLike);
}

const namesIn = (name: TS.BindingName): TS.Identifier[] =>
  ts.isIdentifier(name)
    ? [name]
    : name.elements.flatMap((each) => (ts.isBindingElement(each) ? namesIn(each.name) : []));

/** Each top-level name, and the default export, with its declaration. */
function rootsOf({ statements }: TS.SourceFile): [root: TS.Expression, declaration: TS.Node][] {
  return statements.flatMap((statement): [TS.Expression, TS.Node][] => {
    if (ts.isExportAssignment(statement)) return [[statement.expression, statement]];
    if (ts.isClassDeclaration(statement)) return statement.name ? [[statement.name, statement]] : [];
    const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    return declarations.flatMap(({ name }) => namesIn(name)).map((name) => [name, name.parent]);
  });
}

function isOnlyDefault(checker: TS.TypeChecker, name: TS.Node): boolean {
  const symbol = checker.getSymbolAtLocation(name);
  const module = checker.getSymbolAtLocation(name.getSourceFile());
  const exports = (module ? checker.getExportsOfModule(module) : []).filter(
    (each) => (each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each) === symbol,
  );
  return exports.length === 1 && exports[0]!.name === "default";
}

export function findHeldStores(checker: TS.TypeChecker, sources: TS.SourceFile[]): FoundStore[] {
  const found: FoundStore[] = [];
  /** Those that may be second names for a store that was made elsewhere. */
  const borrowed = new Set<FoundStore>();
  /** The types that hold no store, or are being looked into. Data that refers to itself would take long otherwise. */
  const barren = new Set<TS.Type>();

  function look(whole: TS.Type, declaration: TS.Node, route: Required<FoundStore>["route"], lent: boolean): void {
    const [root, ...members] = route;
    const type = checker.getNonNullableType(whole);
    const value = valueOf(declaration);
    const refers = lent || Boolean(value && isReference(checker, value));
    const store = storeTypeOf(checker, type);
    if (store) {
      const isDefault = ts.isExportAssignment(root.parent);
      const label = [...(isDefault ? [] : [root.getText()]), ...members].join(".") || "default";
      const named = members.length > 0 || !(isDefault || isOnlyDefault(checker, root));
      const node = declaration.getSourceFile() === root.getSourceFile() ? declaration : root;
      found.push({ ...store, node, value, label, named, route });
      if (refers || !value) borrowed.add(found.at(-1)!);
    } else if (members.length < MAX_DEPTH && !type.isUnion() && !barren.has(type)) {
      const before = found.length;
      barren.add(type);
      for (const member of type.getProperties()) {
        const inner = member.declarations?.[0];
        if (!inner || !isInProject(member) || !hasPlainName(member)) continue;
        if (member.flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor)) continue;
        look(checker.getTypeOfSymbol(member), inner, [...route, member.name], refers);
      }
      if (found.length > before) barren.delete(type);
    }
  }

  for (const [root, declaration] of sources.flatMap(rootsOf)) {
    const symbol = ts.isExportAssignment(declaration) ? undefined : checker.getSymbolAtLocation(root);
    look(symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(root), declaration, [root], false);
  }
  const made = new Set(found.filter((store) => !borrowed.has(store)).map(({ wrapper }) => wrapper));
  return found.filter((store) => !borrowed.has(store) || !made.has(store.wrapper));
}
