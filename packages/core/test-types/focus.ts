import { Collection, derive, focus, registerStore, type Source } from "lumenflux";
import { expectType } from "./expect.js";

interface Card {
  title: string;
  due?: Date;
}

const board = registerStore({
  init: () => ({
    name: "",
    list: [] as readonly Card[],
    point: [0, "x"] as [number, string],
    byId: {} as Record<string, Card>,
    byColumn: { todo: 0, done: 0 } as Record<"todo" | "done", number>,
    map: new Map<number, Card>(),
    cards: new Collection<string, Card>(),
    user: null as { name: string } | null,
    status: { kind: "idle" } as { kind: "idle" } | { kind: "failed"; reason: string },
    unknown: 0 as unknown,
  }),
  actions: {
    rename({ id, title }: { id: string; title: string }) {
      this.nextState({ cards: this.getState().cards.update(id, (card) => ({ ...card, title })) }, true);
    },
  },
});
declare const id: string;
declare const index: number;
declare const column: "todo" | "done";

expectType(focus(board, "name")).is<Source<string>>();
expectType(focus(board, "list", index)).is<Source<Card | undefined>>();
expectType(focus(board, "list", 0, "title")).is<Source<string | undefined>>();
expectType(focus(board, "list", "length")).is<Source<number>>();
expectType(focus(board, "point", 1)).is<Source<string>>();
expectType(focus(board, "byId", id)).is<Source<Card | undefined>>();
expectType(focus(board, "byId", "a")).is<Source<Card | undefined>>();
expectType(focus(board, "byColumn", column)).is<Source<number>>();
expectType(focus(board, "map", 1, "due")).is<Source<Date | undefined>>();
expectType(focus(board, "cards", id, "title")).is<Source<string | undefined>>();
expectType(focus(board, "user", "name")).is<Source<string | undefined>>();
expectType(focus(board, "status", "kind")).is<Source<"idle" | "failed">>();
expectType(focus(board, "status", "reason")).is<Source<string | undefined>>();
expectType(focus(board, "unknown", "any", 1)).is<Source<unknown>>();
expectType(focus(focus(board, "cards"), id)).is<Source<Card | undefined>>();
expectType(
  focus(
    derive([board], ({ name }) => ({ name })),
    "name",
  ),
).is<Source<string>>();

const pending = registerStore({ init: async () => ({ count: 0 }), actions: {} });
expectType(focus(pending, "count")).is<Source<number | undefined>>();

export function rowOf<Row>(table: Source<{ rows: Collection<string, Row> }>): Source<Row | undefined> {
  return focus(table, "rows", id);
}

// @ts-expect-error: no such field
focus(board, "nmae");
// @ts-expect-error: no such field in a record
focus(board, "cards", id, "titel");
// @ts-expect-error: an array takes an index, not an id
focus(board, "list", id);
// @ts-expect-error: this Map's keys are numbers
focus(board, "map", "1");
// @ts-expect-error: a string has no parts
focus(board, "name", "length");
// @ts-expect-error: a state is no source
focus(board.getState(), "name");

expectType(new Collection([{ id: "a" }].map((card) => [card.id, card]))).is<Collection<string, { id: string }>>();
expectType(new Collection([["a", 1]]).with("b", 2)).is<Collection<string, number>>();
// @ts-expect-error: an id is a string or a number
new Collection([[{}, 1]]);

registerStore({
  init: () => new Collection<string, Card>(),
  actions: {
    spoil() {
      // @ts-expect-error: merging would make a plain object of it
      this.nextState({ size: 0 }, true);
    },
  },
});
