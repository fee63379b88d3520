// Each library shows two changes to a list of todos at once, in its usual way, and the server refuses the first.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { configureStore } from "@reduxjs/toolkit";
import { createApi } from "@reduxjs/toolkit/query";
import { createOptimisticAction } from "@tanstack/db";
import { MutationObserver, QueryClient } from "@tanstack/lit-query";
import { produce } from "immer";
import { createRegisterStore } from "lumenflux";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { nextTask, tableUnder } from "./page.js";
import { createReplicache, createSyncedCollection, httpRequestInfo } from "./peers.js";

const todo = (id) => ({ id, likes: 0, done: false });
const FIRST = [todo("milk")];

/** Each change, on a draft of the list. */
const changes = {
  addCoffee: (list) => void list.unshift(todo("coffee")),
  addTea: (list) => void list.unshift(todo("tea")),
  addCoffeeById: (records) => void (records.coffee = todo("coffee")),
  addTeaById: (records) => void (records.tea = todo("tea")),
  like: ([milk]) => void milk.likes++,
  toggle: ([milk]) => void (milk.done = !milk.done),
  clearDone: (list) => void list.splice(0, list.length, ...list.filter(({ done }) => !done)),
};

const has = (list, id) => list.some((one) => one.id === id);
const apply = (list, name) => produce(list, changes[name]);

/** In the order of the table's columns: the two changes, and how a cell describes the list. */
const cases = {
  list: [["addCoffee", "addTea"], (list) => ["coffee", "tea"].filter((id) => has(list, id)).join() || "neither"],
  counter: [["like", "like"], ([{ likes }]) => String(likes)],
  toggle: [["toggle", "toggle"], ([{ done }]) => (done ? "done" : "not done")],
  condition: [["toggle", "clearDone"], (list) => (has(list, "milk") ? "kept" : "gone")],
};

/**
 * Each gives `change(name)`, whose promise settles once the library has dealt with the answer, and `read()`.
 * `server.send(name)` rejects if the change is refused, and `server.list` is what the server holds.
 */
const libraries = {
  Lumenflux(server) {
    const [, registerStore] = createRegisterStore();
    const todos = registerStore({
      init: () => FIRST,
      actions: {
        change(name) {
          this.nextState(apply(this.getState(), name));
        },
      },
    });
    const outbox = createOutbox([todos]);
    const change = outbox.mutation("change", {
      apply: todos.actions.change,
      send: (name) => server.send(name).catch(({ message }) => Promise.reject(new Rejection(message))),
    });
    return { change, read: outbox.view(todos).getSnapshot };
  },

  async Replicache(server, t) {
    const mutators = { change: async (tx, name) => tx.set("todos", apply(await tx.get("todos"), name)) };
    const lastMutationIDChanges = {};
    const answers = [];
    let cookie = 0;
    const replicache = createReplicache({
      mutators,
      async pusher({ mutations }) {
        for (const { id, clientID, args } of mutations) {
          if (id <= (lastMutationIDChanges[clientID] ?? 0)) continue;
          // The protocol has a server count a refused mutation as processed.
          await server.send(args).catch(() => {});
          lastMutationIDChanges[clientID] = id;
          answers[id - 1].resolve();
        }
        return { httpRequestInfo };
      },
      puller() {
        const patch = [{ op: "put", key: "todos", value: server.list }];
        const response = { cookie: ++cookie, lastMutationIDChanges: { ...lastMutationIDChanges }, patch };
        return Promise.resolve({ response, httpRequestInfo });
      },
    });
    t.after(() => replicache.close());
    const read = () => replicache.query((tx) => tx.get("todos"));
    await replicache.pull({ now: true });
    async function change(name) {
      const answer = Promise.withResolvers();
      answers.push(answer);
      await replicache.mutate.change(name);
      await answer.promise;
      await replicache.pull({ now: true });
    }
    return { change, read };
  },

  "TanStack DB"(server) {
    const { collection, load } = createSyncedCollection(FIRST);
    const writes = {
      addCoffee: () => collection.insert(todo("coffee")),
      addTea: () => collection.insert(todo("tea")),
      like: () => collection.update("milk", (draft) => changes.like([draft])),
      toggle: () => collection.update("milk", (draft) => changes.toggle([draft])),
      clearDone: () => collection.delete(collection.toArray.filter(({ done }) => done).map(({ id }) => id)),
    };
    const action = createOptimisticAction({
      onMutate: (name) => void writes[name](),
      mutationFn: (name) => server.send(name).then(() => load(server.list)),
    });
    return { change: (name) => action(name).when("settled"), read: () => collection.toArray };
  },

  async "RTK Query"(server) {
    const api = createApi({
      baseQuery: (name) =>
        server.send(name).then(
          () => ({ data: null }),
          ({ message }) => ({ error: message }),
        ),
      endpoints: (build) => ({
        list: build.query({ queryFn: () => ({ data: server.list }) }),
        change: build.mutation({
          query: (name) => name,
          onQueryStarted(name, { dispatch, queryFulfilled }) {
            const patch = dispatch(api.util.updateQueryData("list", undefined, changes[name]));
            // `undo` throws if the record that it would patch is gone.
            queryFulfilled.catch(patch.undo).catch(() => {});
          },
        }),
      }),
    });
    const store = configureStore({ reducer: { api: api.reducer }, middleware: (get) => get().concat(api.middleware) });
    const refetch = () => store.dispatch(api.endpoints.list.initiate(undefined, { forceRefetch: true }));
    await refetch();
    return {
      change: (name) => store.dispatch(api.endpoints.change.initiate(name)).then(({ error }) => error ?? refetch()),
      read: () => api.endpoints.list.select()(store.getState()).data,
    };
  },

  "TanStack Query"(server) {
    const client = new QueryClient();
    client.setQueryData(["list"], FIRST);
    const read = () => client.getQueryData(["list"]);
    const options = {
      mutationFn: server.send,
      onMutate(name) {
        const snapshot = read();
        client.setQueryData(["list"], apply(snapshot, name));
        return snapshot;
      },
      onError: (_error, _name, snapshot) => client.setQueryData(["list"], snapshot),
      onSuccess: () => client.fetchQuery({ queryKey: ["list"], queryFn: () => server.list }),
    };
    return { change: (name) => new MutationObserver(client, options).mutate(name), read };
  },
};

/** Gives the list that a library shows with both changes pending, after the refusal, and after the second answer. */
async function run(library, names, t, first = FIRST) {
  const turns = names.map(() => Promise.withResolvers());
  let requests = 0;
  const server = {
    list: first,
    async send(name) {
      const index = requests++;
      await turns[index].promise;
      if (index === 0) throw new Error("Refused");
      server.list = apply(server.list, name);
    },
  };
  const { change, read } = await library(server, t);
  const calls = names.map((name) => change(name).catch(() => {}));
  await nextTask();
  const shown = [await read()];
  for (const [index, call] of calls.entries()) {
    turns[index].resolve();
    await call;
    await nextTask();
    shown.push(await read());
  }
  return { shown, server };
}

const table = tableUnder("A rejected optimistic change");

it("the table of refusals has the libraries that are run", () => {
  assert.deepEqual(Object.keys(table), Object.keys(libraries));
});

for (const [name, library] of Object.entries(libraries)) {
  describe(name, () => {
    for (const [column, [kind, [names, describeList]]] of Object.entries(cases).entries()) {
      const cell = table[name][column];
      it(`shows ${cell} after a refusal in the ${kind}, and the server's list in the end`, async (t) => {
        const { shown, server } = await run(library, names, t);
        const [pending, refused, last] = shown.map(describeList);
        const right = describeList(server.list);
        assert.equal(pending, describeList(names.reduce(apply, FIRST)));
        assert.equal(refused === right ? refused : `**${refused}**`, cell);
        assert.equal(last, right);
      });
    }
  });
}

it("RTK Query takes back the right record where they are kept by id", async (t) => {
  const { shown } = await run(libraries["RTK Query"], ["addCoffeeById", "addTeaById"], t, {});
  assert.deepEqual(shown[1], { tea: todo("tea") });
});
