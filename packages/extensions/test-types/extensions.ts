import { defineAction, derive, dispatcher, registerStore, type Source, type StateOf } from "lumenflux";
import { effect, type Effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { indexedDBStorage, persist, type PersistError } from "lumenflux/persist";
import * as v from "valibot";
import { z } from "zod";
import { expectType } from "../../core/test-types/expect.js";

const list = registerStore({
  init: () => ({ titles: [] as string[], view: { zoom: 1, scroll: 0 } }),
  actions: {
    show(titles: string[]) {
      this.nextState({ titles }, true);
    },
    zoom(zoom: number) {
      this.nextState({ view: { zoom, scroll: 0 } }, true);
    },
    reset() {},
  },
});
const count = registerStore({ init: async () => 0, actions: {} });
const tags = registerStore({ init: () => ["a"], actions: {} });

// Effects

const search = effect(
  async (query: string, { signal }) => {
    expectType(signal).is<AbortSignal>();
    return [query];
  },
  { onSuccess: list.actions.show, onError: list.actions.reset },
);
expectType(search("tea")).is<Promise<string[] | undefined>>();
search satisfies Source;
const state = search.getSnapshot();
expectType(state.status).is<"idle" | "pending" | "success" | "error">();
expectType(state.value).is<string[] | undefined>();
expectType(state.error).is<unknown>();
if (state.status === "success") expectType(state.value).is<string[]>();

effect(async (id: number, { signal }) => ({ id, aborted: signal.aborted }), {
  onSuccess(value, input) {
    expectType(value).is<{ id: number; aborted: boolean }>();
    expectType(input).is<number>();
  },
  onError(error, input) {
    expectType(error).is<unknown>();
    expectType(input).is<number>();
  },
});
expectType(effect(() => 1)()).is<Promise<number | undefined>>();
expectType(effect(async (_, { signal }) => signal.aborted)()).is<Promise<boolean | undefined>>();
const page = effect(async (number: number = 1) => number);
page();
page(2);

const zoom = effect(
  async (level: number, { changeTo }) => {
    expectType(changeTo(tags)).is<{ before: string[]; after: string[] }>();
    return `${level}`;
  },
  { optimistic: list.actions.zoom, key: (level) => level > 1, debounce: 100 },
);
expectType(zoom.at(true).getSnapshot().value).is<string | undefined>();
zoom satisfies Effect<number, string>;
effect(async () => 1, { optimistic: list.actions.reset });
effect(async (send: () => void) => send, { optimistic: (send) => send() })(createHistory([list]).undo);
createHistory([list], { ignore: [list.actions.show, list.actions.reset, defineAction<number>("pushed")] });
expectType(dispatcher.reset({ except: [list, count] })).is<Promise<void>>();

// @ts-expect-error the key has another type
zoom.at("far");
// @ts-expect-error there is no key option
search.at("tea");
// @ts-expect-error the action takes another payload
effect(async (level: number) => level, { optimistic: list.actions.show });
// @ts-expect-error a name is no helper
createHistory([list], { ignore: ["show"] });
// @ts-expect-error an id is no store
dispatcher.reset({ except: ["list"] });

// @ts-expect-error the input is missing
search();
// @ts-expect-error the input has the wrong type
search(1);
// @ts-expect-error this effect takes no input
effect(() => 1)(1);
// @ts-expect-error the action takes a number, and the result is a list
effect(async (query: string) => [query], { onSuccess: list.actions.zoom });
// @ts-expect-error the same, where the function needs its context typed
effect(async (query: string, { signal }) => [query + signal.aborted], { onSuccess: list.actions.zoom });
// @ts-expect-error the result may be undefined
effect(async () => [[""]].at(0), { onSuccess: list.actions.show });
// @ts-expect-error there is no such concurrency
effect(() => 1, { concurrency: "serial" });

// Persistence

expectType(persist(list, { key: "k" }).flush()).is<Promise<boolean>>();
expectType(persist(list, { key: "k" }).getSnapshot().error).is<PersistError | undefined>();
persist(list, { key: "k", storage: sessionStorage, pick: ["titles"], sync: true });
persist(list, { key: "k", storage: () => globalThis.sessionStorage });
persist(list, { key: "k", storage: indexedDBStorage(), pick: ({ view }) => ({ view: { zoom: view.zoom } }) });
persist(list, { key: "k", pick: ["titles"], schema: z.object({ titles: z.array(z.string()) }) });
persist(list, { key: "k", schema: v.object({ titles: v.array(v.string()) }) });
persist(count, { key: "k", schema: z.number(), version: 1, migrate: async (saved) => Number(saved) });
persist(list, {
  key: "k",
  version: 2,
  migrate(saved, from) {
    expectType(saved).is<unknown>();
    expectType(from).is<number>();
    return { titles: saved as string[] };
  },
});

// @ts-expect-error the key is missing
persist(list, {});
// @ts-expect-error there is no such field
persist(list, { key: "k", pick: ["title"] });
// @ts-expect-error the function returns something that is no part of the state
persist(list, { key: "k", pick: ({ titles }) => ({ titles: titles.length }) });
// @ts-expect-error a number has no fields
persist(count, { key: "k", pick: ["toFixed"] });
// @ts-expect-error an array is saved whole
persist(tags, { key: "k", pick: ["length"] });
// @ts-expect-error the schema describes another state
persist(list, { key: "k", schema: z.object({ titles: z.array(z.number()) }) });
// @ts-expect-error the migration gives another state
persist(list, { key: "k", migrate: () => ({ titles: 1 }) });
// @ts-expect-error the storage lacks methods
persist(list, { key: "k", storage: { getItem: () => null } });
// @ts-expect-error only a store can be loaded into
persist(search, { key: "k" });

class Money {
  private constructor(readonly cents: number) {}
  static of = (cents: number) => new Money(cents);
}
persist(list, { key: "k", adopt: (text) => JSON.parse(text) as { titles: string[] } });
persist(list, { key: "k", collections: (first) => [first, first.view] });
persist(list, {
  key: "k",
  classes: {
    Money: { class: Money, save: (money) => expectType(money).is<Money>(), load: Money.of },
    Pattern: {
      class: URLSearchParams,
      save: (query) => query.toString(),
      load: (text: string) => new URLSearchParams(text),
    },
  },
});
persist<number>(count, { key: "k" });

// @ts-expect-error what is adopted is no part of the state
persist(list, { key: "k", adopt: () => ({ titles: 1 }) });
// @ts-expect-error a number is no collection
persist(list, { key: "k", collections: (first) => [first.view.zoom] });
// @ts-expect-error load gives no instance of the class
persist(list, { key: "k", classes: { Money: { class: Money, save: () => 1, load: (cents: number) => cents } } });

// History

const edits = createHistory([list, count], { filter: ({ type }) => type !== "zoom", group: ({ type }) => type });
expectType(edits.getSnapshot()).is<StateOf<typeof edits>>();
expectType(derive([edits], ({ canUndo, canRedo }) => canUndo || canRedo).getSnapshot()).is<boolean>();
document.body.onclick = edits.undo;

// @ts-expect-error the stores come in an array
createHistory(list);
// @ts-expect-error an effect is not a store
createHistory([search]);
