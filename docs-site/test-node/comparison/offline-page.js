// The page of offline.test.js. The test supplies `send(item)`, which stands for a request.
import { registerStore } from "lumenflux";
import { createOutbox } from "lumenflux/outbox";
import { createReplicache, createSyncedCollection, httpRequestInfo } from "./peers.js";

const send = (item) => globalThis.send(item);

/** Each gives `add(item)`, and `read()` for the items that a view would show. */
const libraries = {
  async Lumenflux() {
    const items = registerStore({
      init: () => [],
      actions: {
        add(item) {
          this.nextState([...this.getState(), item]);
        },
      },
    });
    const outbox = createOutbox([items]);
    const add = outbox.mutation("add", { apply: items.actions.add, send });
    await outbox.open("items");
    return { add, read: outbox.view(items).getSnapshot };
  },

  Replicache() {
    let patch;
    const replicache = createReplicache({
      name: "items",
      kvStore: "idb",
      mutators: { add: (tx, item) => tx.set(item, true) },
      pusher: ({ mutations }) => send(mutations[0].args).then(() => ({ httpRequestInfo })),
      puller: async () => ({ httpRequestInfo, response: patch && { cookie: 1, lastMutationIDChanges: {}, patch } }),
    });
    const keys = (tx) => tx.scan().keys().toArray();
    return {
      add: replicache.mutate.add,
      read: () => replicache.query(keys),
      whenShown: (item) =>
        new Promise((resolve) => replicache.subscribe(keys, (all) => all.includes(item) && resolve())),
      pull(item) {
        patch = [{ op: "put", key: item, value: true }];
        return replicache.pull({ now: true });
      },
    };
  },

  "TanStack DB"() {
    const { collection } = createSyncedCollection([], {
      onInsert: ({ transaction }) => send(transaction.mutations[0].key),
    });
    return { add: (id) => collection.insert({ id }).when("settled"), read: () => [...collection.keys()] };
  },
};

globalThis.start = async (name) => void (globalThis.library = await libraries[name]());
