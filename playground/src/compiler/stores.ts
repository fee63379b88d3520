// Finds the stores that a project exports, and describes each for the type view and the controls.
import type TS from "typescript-5";
import type { Place } from "../project/project.ts";
import { layOut, type List } from "./layout.ts";
import type { StoreDescription, TypeLine } from "./model.ts";
import { payloadOf } from "./payload.ts";
import { TypePrinter } from "./type-printer.ts";
import { ts } from "./typescript.ts";

/** The members that come first, each with the field of the definition that it follows from. */
const LEADING = new Map([
  ["actions", "actions"],
  ["subscribeTo", "events"],
  ["events", "events"],
  ["getState", "init"],
  ["getSnapshot", "init"],
  ["dispatch", "actions"],
  ["id", "id"],
]);

const isSource = (type: TS.Type): boolean => ["getSnapshot", "subscribeTo"].every((name) => type.getProperty(name));

function typeOfMember(checker: TS.TypeChecker, type: TS.Type | undefined, name: string): TS.Type | undefined {
  const member = type?.getProperty(name);
  return member && checker.getTypeOfSymbol(member);
}

/** The wrapper that a value is, or that the `in` of a `defineStore` result returns. */
function wrapperOf(checker: TS.TypeChecker, type: TS.Type): TS.Type | undefined {
  const scoped = typeOfMember(checker, type, "in")?.getCallSignatures()[0]?.getReturnType();
  return [type, scoped].find((candidate) => candidate && isSource(candidate));
}

/** The type of what was passed to the call that made a store. Its members know where they were written. */
function definitionOf(checker: TS.TypeChecker, { valueDeclaration: node }: TS.Symbol): TS.Type | undefined {
  const value = node && (ts.isExportAssignment(node) ? node.expression : (node as TS.VariableDeclaration).initializer);
  const argument = value && ts.isCallExpression(value) ? value.arguments[0] : undefined;
  return argument && ts.isObjectLiteralExpression(argument) ? checker.getTypeAtLocation(argument) : undefined;
}

function printWrapper(
  checker: TS.TypeChecker,
  printer: TypePrinter,
  wrapper: TS.Type,
  definition: TS.Type | undefined,
  home: Place,
): TypeLine[] {
  const names = new Set([...LEADING.keys(), ...wrapper.getProperties().map(({ name }) => name)]);
  const items = [...names].flatMap((name) => {
    const member = wrapper.getProperty(name);
    if (!member) return [];
    const field = LEADING.get(name) ?? name;
    const place = printer.placeOf(definition?.getProperty(field)) ?? printer.placeOf(member) ?? home;
    if (!["actions", "subscribeTo", "events"].includes(name)) return printer.member(member, place);

    const written = typeOfMember(checker, definition, field);
    const inner = checker
      .getTypeOfSymbol(member)
      .getProperties()
      .map((each) =>
        printer.member(each, printer.placeOf(written?.getProperty(each.name)) ?? printer.placeOf(each) ?? place),
      );
    const list: List = { open: "{", items: inner, tall: true };
    return printer.member(member, place, inner.length ? [list] : undefined);
  });
  return layOut([{ open: "{", items, tall: true }]);
}

export function describeStores(checker: TS.TypeChecker, sources: TS.SourceFile[], root: string): StoreDescription[] {
  return sources.flatMap((source) => {
    const module = source.isDeclarationFile ? undefined : checker.getSymbolAtLocation(source);
    return (module ? checker.getExportsOfModule(module) : []).flatMap((exported): StoreDescription[] => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      // A store that another file passes on is shown once, for the file that made it.
      if (symbol.valueDeclaration?.getSourceFile() !== source) return [];
      const wrapper = wrapperOf(checker, checker.getTypeOfSymbol(symbol));
      if (!wrapper) return [];

      const printer = new TypePrinter(checker, root);
      const home = printer.placeOf(symbol)!;
      const lines = printWrapper(checker, printer, wrapper, definitionOf(checker, symbol), home);
      const actions = (typeOfMember(checker, wrapper, "actions")?.getProperties() ?? []).map((action) => ({
        name: action.name,
        payload: payloadOf(checker, checker.getTypeOfSymbol(action)),
      }));
      return [{ ...home, name: exported.name, lines, actions }];
    });
  });
}
