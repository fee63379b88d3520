// Finds the stores and defined actions that a project exports, and describes each for the type view and the controls.
import type TS from "typescript-5";
import type { Place } from "../project/project.ts";
import { layOut, type List } from "./layout.ts";
import type { StoreDescription, TypeLine } from "./description.ts";
import { payloadOf, takesAnything } from "./payload.ts";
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

const isCallable = (type: TS.Type): boolean => type.getCallSignatures().length > 0;

/** The type of the definition that a store was made from. Its members know where they were written. */
function definitionOf(checker: TS.TypeChecker, { valueDeclaration: node }: TS.Symbol): TS.Type | undefined {
  const value = node && (ts.isExportAssignment(node) ? node.expression : (node as TS.VariableDeclaration).initializer);
  const argument = value && ts.isCallExpression(value) ? value.arguments[0] : undefined;
  const type = argument && checker.getTypeAtLocation(argument);
  // What a factory takes is no definition, though it may have an `id` or `events` too.
  return type?.getProperty("init") && type.getProperty("actions") ? type : undefined;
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

function describe(
  checker: TS.TypeChecker,
  symbol: TS.Symbol,
  name: string,
  root: string,
): StoreDescription | undefined {
  const printer = new TypePrinter(checker, root);
  const home = printer.placeOf(symbol)!;
  const address = { file: home.file, store: name };
  const type = checker.getTypeOfSymbol(symbol);
  // A defined store gives its wrapper through `in`, and a defined action its helper.
  const scoped = typeOfMember(checker, type, "in")?.getCallSignatures()[0]?.getReturnType();
  if (scoped && isCallable(scoped) && isCallable(type)) {
    const actions = [{ name, payload: payloadOf(checker, scoped) }];
    return { ...home, name, address, faulty: false, lines: layOut(printer.print(scoped)), actions };
  }
  const wrapper = [type, scoped].find((candidate) => candidate && isSource(candidate));
  if (!wrapper) return undefined;

  const definition = definitionOf(checker, symbol);
  const handlers = typeOfMember(checker, definition, "actions");
  const helpers = typeOfMember(checker, wrapper, "actions")?.getProperties() ?? [];
  const untyped = helpers.filter((helper) => takesAnything(checker, checker.getTypeOfSymbol(helper)));
  // Code with a type error runs, so where a helper has lost its payload's type, the form is made from the handler.
  const actions = helpers.map((helper) => {
    const handler = untyped.includes(helper) ? typeOfMember(checker, handlers, helper.name) : undefined;
    return { name: helper.name, payload: payloadOf(checker, handler ?? checker.getTypeOfSymbol(helper)) };
  });
  const lines = printWrapper(checker, printer, wrapper, definition, home);
  return { ...home, name, address, faulty: untyped.length > 0, lines, actions };
}

export function describeStores(checker: TS.TypeChecker, sources: TS.SourceFile[], root: string): StoreDescription[] {
  return sources.flatMap((source) => {
    const module = source.isDeclarationFile ? undefined : checker.getSymbolAtLocation(source);
    return (module ? checker.getExportsOfModule(module) : []).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      // A store that another file passes on is shown once, for the file that made it.
      if (symbol.valueDeclaration?.getSourceFile() !== source) return [];
      return describe(checker, symbol, exported.name, root) ?? [];
    });
  });
}
