// Each library shows two additions to a list at once, in its usual way. `send` refuses the first and accepts the second.
import assert from "node:assert/strict";
import { it } from "node:test";
import { configureStore } from "@reduxjs/toolkit";
import { createApi } from "@reduxjs/toolkit/query";
import { MutationObserver, QueryClient } from "@tanstack/lit-query";
import { createRegisterStore } from "lumenflux";
import { effect } from "lumenflux/effects";
import { nextTask, tableUnder } from "./page.js";

const libraries = {
  Lumenflux(send, change) {
    const [dispatcher, registerStore] = createRegisterStore();
    const actions = {
      add(item) {
        this.nextState(change(this.getState(), item));
      },
    };
    const [list, other] = [[], []].map((first) => registerStore({ init: () => first, actions }));
    const add = effect(send, { dispatcher, optimistic: list.actions.add });
    function read() {
      assert.deepEqual(other.getSnapshot(), list.getSnapshot());
      return list.getSnapshot();
    }
    return { add, read };
  },

  async "RTK Query"(send, change, first = []) {
    const api = createApi({
      baseQuery: (item) =>
        send(item).then(
          () => ({ data: null }),
          ({ message }) => ({ error: message }),
        ),
      endpoints: (build) => ({
        list: build.query({ queryFn: () => ({ data: first }) }),
        add: build.mutation({
          query: (item) => item,
          onQueryStarted(item, { dispatch, queryFulfilled }) {
            const patch = dispatch(
              api.util.updateQueryData("list", undefined, (list) => void change(list, item, true)),
            );
            queryFulfilled.catch(patch.undo);
          },
        }),
      }),
    });
    const store = configureStore({ reducer: { api: api.reducer }, middleware: (get) => get().concat(api.middleware) });
    await store.dispatch(api.endpoints.list.initiate());
    return {
      add: (item) => store.dispatch(api.endpoints.add.initiate(item)),
      read: () => api.endpoints.list.select()(store.getState()).data,
    };
  },

  "TanStack Query"(send, change) {
    const client = new QueryClient();
    client.setQueryData(["list"], []);
    const read = () => client.getQueryData(["list"]);
    const options = {
      mutationFn: send,
      onMutate(item) {
        const snapshot = read();
        client.setQueryData(["list"], change(snapshot, item));
        return snapshot;
      },
      onError: (_error, _item, snapshot) => client.setQueryData(["list"], snapshot),
    };
    return { add: (item) => new MutationObserver(client, options).mutate(item), read };
  },
};

/** Gives what a library holds once both additions have been answered. */
async function afterRefusal(library, change, first) {
  const answer = Promise.withResolvers();
  const send = (item) => answer.promise.then(() => assert.notEqual(item, "coffee"));
  const { add, read } = await library(send, change, first);
  const calls = [add("coffee"), add("tea")];
  await nextTask();
  assert.equal(Object.keys(read()).length, 2);
  answer.resolve();
  await Promise.allSettled(calls);
  await nextTask();
  return read();
}

const addOnTop = (list, item, isDraft) => (isDraft ? list.unshift(item) : [item, ...list]);
const table = tableUnder("A refused optimistic change");

it("the table of refusals has the libraries that are run", () => {
  assert.deepEqual(Object.keys(table), Object.keys(libraries));
});

for (const [name, library] of Object.entries(libraries)) {
  const [, expected] = table[name];
  it(`${name} leaves ${expected} after a refusal`, async () => {
    assert.equal(`\`${JSON.stringify(await afterRefusal(library, addOnTop))}\``, expected);
  });
}

it("RTK Query takes back the right record where they are kept by id", async () => {
  const addRecord = (records, id) => (records[id] = { id });
  assert.deepEqual(await afterRefusal(libraries["RTK Query"], addRecord, {}), { tea: { id: "tea" } });
});
