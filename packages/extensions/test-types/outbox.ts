import { BaseStore, Dispatcher, type Source, defineStore, derive, focus, registerStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { type Outbox, Rejection, createOutbox } from "lumenflux/outbox";
import { expectType } from "../../core/test-types/expect.js";

interface Todo {
  title: string;
  likes: number;
}
type Todos = Record<string, Todo>;
type Renaming = { id: string; title: string };

const todos = registerStore({
  init: (): Todos => ({}),
  actions: {
    loaded(_todos: Todos) {},
    stored(_todo: Todo) {},
    like(_id: string) {},
    rename(_renaming: Renaming) {},
    clear() {},
    sort(_by?: "title" | "likes") {},
  },
});
const total = registerStore({ init: () => 0, actions: { add(_amount: number) {} } });
const unlisted = registerStore({ init: () => "", actions: {} });
declare const api: { all(signal: AbortSignal): Promise<Todos>; like(id: string): Promise<Todo> };

const outbox = createOutbox([todos, total], { pull: (signal) => api.all(signal), onPull: todos.actions.loaded });
const send = () => {};

// The input comes from `apply`, and the reply from `send`

const like = outbox.mutation("like", {
  apply: todos.actions.like,
  send(input, { id, signal, replaceId }) {
    expectType(input).is<string>();
    expectType(id).is<string>();
    expectType(signal).is<AbortSignal>();
    replaceId("new-1", 42);
    // @ts-expect-error A temporary id is a string.
    replaceId(1, 42);
    return api.like(input);
  },
  confirm(reply, input) {
    expectType(reply).is<Todo>();
    expectType(input).is<string>();
  },
  coalesce: (input) => expectType(input).is<string>(),
});
expectType(like).is<(input: string) => Promise<Todo>>();
// @ts-expect-error The input is a string.
void like(1);
// @ts-expect-error The input is required.
void like();

const annotated = outbox.mutation("annotated", {
  apply: ({ id }: Renaming) => todos.actions.like(id),
  send: ({ title }) => title.length,
});
expectType(annotated).is<(input: Renaming) => Promise<number>>();

const either = outbox.mutation("either", { apply(_input: string | number) {}, send });
expectType(either).is<(input: string | number) => Promise<void>>();

outbox.mutation("helpers", { apply: todos.actions.like, send: api.like, confirm: todos.actions.stored });
// @ts-expect-error The action takes another payload than the reply.
outbox.mutation("wrong reply", { apply: todos.actions.like, send: api.like, confirm: total.actions.add });
// @ts-expect-error `send` takes another input than `apply`.
outbox.mutation("wrong input", { apply: total.actions.add, send: api.like });
// @ts-expect-error `send` is required.
outbox.mutation("no send", { apply: todos.actions.like });
// @ts-expect-error `apply` is required.
outbox.mutation("no apply", { send });
// @ts-expect-error There is no such option.
outbox.mutation("unknown option", { apply: todos.actions.like, send, optimistic: true });

// No input, and an optional one

const clear = outbox.mutation("clear", { apply: todos.actions.clear, send });
expectType(clear()).is<Promise<void>>();
// @ts-expect-error It takes no input.
void clear("a");

const clearInline = outbox.mutation("clear inline", { apply: () => todos.actions.clear(), send: async () => 1 });
expectType(clearInline()).is<Promise<number>>();
// @ts-expect-error It takes no input.
void clearInline("a");

const sort = outbox.mutation("sort", {
  apply: todos.actions.sort,
  send: (by) => expectType(by).is<"title" | "likes" | undefined>(),
});
void sort();
void sort("title");
// @ts-expect-error It is not one of the two.
void sort("date");

// Pulls and pushes

createOutbox([todos], {
  async pull(signal) {
    expectType(signal).is<AbortSignal>();
    return { todos: await api.all(signal), cursor: 1 };
  },
  onPull: (data) => expectType(data).is<{ todos: Todos; cursor: number }>(),
  confirmBy: "push",
});
// @ts-expect-error The action takes other data than `pull` gives.
createOutbox([todos], { pull: api.all, onPull: total.actions.add });
// @ts-expect-error The same, with a `pull` whose parameter is inferred.
createOutbox([todos], { pull: (signal) => api.all(signal), onPull: total.actions.add });
// @ts-expect-error The action does not take all that `pull` may give.
createOutbox([todos], { pull: async (signal) => (signal.aborted ? null : {}), onPull: todos.actions.loaded });
// @ts-expect-error `pull` needs `onPull`.
createOutbox([todos], { pull: api.all });
// @ts-expect-error `onPull` needs `pull`.
createOutbox([todos], { onPull: todos.actions.loaded });
// @ts-expect-error There is no such mode.
createOutbox([todos], { confirmBy: "pull" });
// @ts-expect-error The stores come in an array.
createOutbox(todos);
// @ts-expect-error A derived source is no store.
createOutbox([derive([total], String)]);

expectType(outbox.pull()).is<Promise<void>>();
expectType(outbox.receive(() => todos.actions.loaded({}), { includes: null })).is<Promise<void>>();
// @ts-expect-error A mutation's id is a string.
void outbox.receive(send, { includes: 1 });
// @ts-expect-error The key is a string.
void outbox.open(1);

// Views

expectType(outbox.view(todos)).is<Source<Todos>>();
expectType(outbox.view(total).getSnapshot()).is<number>();
expectType(focus(outbox.view(todos), "a").getSnapshot()).is<Todo | undefined>();
// @ts-expect-error That store is not in the list.
outbox.view(unlisted);
// @ts-expect-error A view has no actions.
void outbox.view(todos).actions;

const loading = registerStore({ init: async () => ({ name: "" }), actions: {} });
expectType(createOutbox([loading]).view(loading).getSnapshot()).is<{ name: string } | undefined>();

const scoped = defineStore({ init: () => [0], actions: {} }).in(new Dispatcher());
expectType(createOutbox([scoped]).view(scoped).getSnapshot()).is<number[]>();
// @ts-expect-error A definition is a store only with `in`.
createOutbox([defineStore({ init: () => 0, actions: {} })]);

class Counter extends BaseStore<{ count: number }> {}
const counter = new Counter();
const mixed = createOutbox([counter, total]);
expectType(mixed.view(counter).getSnapshot()).is<{ count: number }>();
expectType(mixed.view(total).getSnapshot()).is<number>();

// Its own state

const state = outbox.getSnapshot();
expectType(state.status).is<"idle" | "sending" | "waiting">();
expectType(state.error).is<unknown>();
expectType(state.pending[0]!.input).is<unknown>();
expectType(state.rejected[0]!.error).is<Error>();
outbox.discard(state.rejected[0]!.id);
// @ts-expect-error Only a rejected mutation has an error.
void state.pending[0]!.error;
// @ts-expect-error The list is read-only.
state.pending.length = 0;

outbox satisfies Outbox;
outbox satisfies Outbox<typeof todos>;
new Rejection("Too long", { cause: { field: "title" } }) satisfies Error;

// Undo

const rename = outbox.mutation("rename", {
  apply: todos.actions.rename,
  send: async ({ title }) => title,
  undo({ id }) {
    const { title } = outbox.view(todos).getSnapshot()[id]!;
    return () => rename({ id, title });
  },
});
expectType(rename).is<(input: Renaming) => Promise<string>>();

const add = outbox.mutation("add", { apply: total.actions.add, send, undo: (amount) => () => add(-amount) });
expectType(add).is<(input: number) => Promise<void>>();

const raise = outbox.mutation("raise", { apply: total.actions.add, send, undo: (amount) => () => lower(amount) });
const lower = outbox.mutation("lower", { apply: total.actions.add, send, undo: (amount) => () => raise(amount) });
expectType(raise).is<(input: number) => Promise<void>>();

// @ts-expect-error `undo` returns a function, and does not make the opposite mutation itself.
outbox.mutation("eager", { apply: total.actions.add, send, undo: (amount) => add(-amount) });

createHistory([outbox]);
createHistory([outbox, unlisted, counter]);
// @ts-expect-error A view is neither a store nor an outbox.
createHistory([outbox.view(todos)]);
