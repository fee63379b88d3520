// What the type view shows of a store: its state once, a line for each action, its events, and a fold.
import type TS from "typescript-5";
import type { Place } from "../project/project.ts";
import type { StoreDescription, Token, TypeLine } from "./description.ts";
import type { ProjectStore } from "./find-stores.ts";
import { flatten, layOut, type Item, type List } from "./layout.ts";
import { actionsOf, definitionOf, resultOf, typeOfMember } from "./store-types.ts";
import { TypePrinter } from "./type-printer.ts";
import { ts } from "./typescript.ts";

/** The members that all stores share, each with the field of the definition that it follows from. */
const SHARED = new Map([
  ["getState", "init"],
  ["getSnapshot", "init"],
  ["dispatch", "actions"],
  ["id", "id"],
  ["ready", "init"],
  ["unregister", "id"],
]);
const LISTED = ["actions", "subscribeTo", "events"];

const onOneLine = ({ name, parts }: Item): Item => ({ name, parts: parts.flatMap(flatten) });
const linesOf = (items: Item[]): TypeLine[] => items.flatMap(({ name = "", parts }) => layOut(parts, name, 1));

/** The state's type as the handlers name it in `this: TBaseStore<State>`, where `init` leaves it to inference. */
function stateOfHandlers(
  checker: TS.TypeChecker,
  definition: TS.Type | undefined,
  state: TS.Type,
): TS.Type | undefined {
  const handlers = typeOfMember(checker, definition, "actions")?.getProperties() ?? [];
  return handlers
    .flatMap((handler) => {
      const [first] = checker.getTypeOfSymbol(handler).getCallSignatures()[0]?.declaration?.parameters ?? [];
      const isThis = first && ts.isParameter(first) && first.name.getText() === "this";
      return (isThis && resultOf(checker, checker.getTypeAtLocation(first), "getState")) || [];
    })
    .find((named) => checker.isTypeAssignableTo(named, state) && checker.isTypeAssignableTo(state, named));
}

export function printStore(
  checker: TS.TypeChecker,
  store: ProjectStore,
  home: Place,
  root: string,
): Pick<StoreDescription, "lines" | "shared"> {
  const { kind, wrapper } = store;
  const printer = new TypePrinter(checker, root);
  const title: Token = { text: store.name, kind: "member", place: home };
  if (kind === "action") {
    const tokens = [title, { text: ": " }, ...printer.print(wrapper).flatMap(flatten)];
    return { lines: [{ depth: 0, path: "", tokens }, ...linesOf(printer.spellOut())], shared: [] };
  }

  const definition = definitionOf(checker, store.value);
  const placeOf = (field: string): Place =>
    printer.placeOf(definition?.getProperty(field)) ?? printer.placeOf(wrapper.getProperty(field)) ?? home;
  const label = (name: string, field: string): Token[] => [
    { text: name, kind: "member", place: placeOf(field) },
    { text: ": " },
  ];
  const placeIn = (field: string, member: TS.Symbol): Place =>
    printer.placeOf(typeOfMember(checker, definition, field)?.getProperty(member.name)) ??
    printer.placeOf(member) ??
    placeOf(field);

  function events(name: string): Item[] {
    const members = typeOfMember(checker, wrapper, name)?.getProperties();
    if (!members) return [];
    // The compiler has the keys in the order in which it first met their names, anywhere.
    const written = typeOfMember(checker, definition, "events")?.getProperties() ?? [];
    const startOf = (event: TS.Symbol): number =>
      event.name === "All" ? Infinity : (written.find((each) => each.name === event.name)?.declarations?.[0]?.pos ?? 0);
    const items = members
      .toSorted((one, other) => startOf(one) - startOf(other))
      .map((event) => {
        const { parts } = printer.member(event, placeIn("events", event));
        const type = checker.getTypeOfSymbol(event);
        const isPlain = name === "subscribeTo" || (type.isStringLiteral() && type.value === event.name);
        return { parts: isPlain ? parts.slice(0, 1) : parts };
      });
    return [onOneLine({ name, parts: [...label(name, "events"), { open: "{", items, separator: ", " }] })];
  }

  const inferred = resultOf(checker, wrapper, "getState") ?? resultOf(checker, wrapper, "getSnapshot");
  const state = inferred && printer.state(inferred, stateOfHandlers(checker, definition, inferred));
  const visible: Item[] = state
    ? [{ name: "state", parts: [...label("state", kind === "class store" ? "initState" : "init"), ...state] }]
    : [];
  visible.push(...printer.spellOut());
  if (kind !== "source") {
    const items = actionsOf(checker, store).map((each) => onOneLine(printer.member(each, placeIn("actions", each))));
    const list: List = { open: "{", items, tall: true };
    visible.push({ name: "actions", parts: [...label("actions", "actions"), list] });
  }
  visible.push(...events("subscribeTo"), ...events("events"));

  const own = kind === "class store" ? [] : wrapper.getProperties();
  const extra = own.filter(({ name }) => !SHARED.has(name) && !LISTED.includes(name));
  const others = [
    ...wrapper.getCallSignatures().map((call) => printer.call(call)),
    ...extra.map((each) => printer.member(each)),
  ];
  visible.push(...others.map(onOneLine), ...printer.spellOut());

  const shared = [...SHARED].flatMap(([name, field]) => {
    const member = wrapper.getProperty(name);
    return member ? printer.member(member, placeOf(field)) : [];
  });
  const all = typeOfMember(checker, wrapper, "subscribeTo")?.getProperty("All");
  if (all) shared.push({ name: "subscribeTo.All", parts: [{ text: "subscribeTo." }, ...printer.member(all).parts] });

  const note: Token[] = kind === "store" ? [] : [{ text: ` ${kind}`, kind: "note" }];
  return { lines: [{ depth: 0, path: "", tokens: [title, ...note] }, ...linesOf(visible)], shared: linesOf(shared) };
}
