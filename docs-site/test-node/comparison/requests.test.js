// What the comparison says of how Replicache, TanStack DB, TanStack Query and the outbox deal with a server.
import assert from "node:assert/strict";
import { it } from "node:test";
import { BTreeIndex, createLiveQueryCollection, eq } from "@tanstack/db";
import { MutationObserver, QueryClient, onlineManager } from "@tanstack/lit-query";
import { createRegisterStore } from "lumenflux";
import { createOutbox } from "lumenflux/outbox";
import { nextTask } from "./page.js";
import { createReplicache, createSyncedCollection, httpRequestInfo } from "./peers.js";

it("Replicache sends many changes in one request, and takes refused ones back only at a pull, unreported", async (t) => {
  const pushed = Promise.withResolvers();
  const replicache = createReplicache({ mutators: { add: (tx, item) => tx.set(item, true) } });
  t.after(() => replicache.close());
  const read = () => replicache.query((tx) => tx.scan().keys().toArray());
  // The promises have resolved before the server hears of the changes, so they cannot report its answer.
  await Promise.all(["coffee", "tea"].map(replicache.mutate.add));

  replicache.pusher = async ({ mutations }) => (pushed.resolve(mutations), { httpRequestInfo });
  await replicache.push({ now: true });
  const mutations = await pushed.promise;
  assert.equal(mutations.map(({ args }) => args).join(), "coffee,tea");
  assert.deepEqual(await read(), ["coffee", "tea"]);

  const response = { cookie: 1, lastMutationIDChanges: { [replicache.clientID]: mutations[1].id }, patch: [] };
  replicache.puller = async () => ({ response, httpRequestInfo });
  await replicache.pull({ now: true });
  assert.deepEqual(await read(), []);
});

it("a slow request holds up the next in the outbox, and not in TanStack DB", async () => {
  const [ours, theirs] = [[], []];
  const request = (log, item) => new Promise(() => log.push(item));

  const [, registerStore] = createRegisterStore();
  const store = registerStore({ init: () => 0, actions: { add() {} } });
  const outbox = createOutbox([store]);
  const add = outbox.mutation("add", { apply: store.actions.add, send: (item) => request(ours, item) });
  const onInsert = ({ transaction }) => request(theirs, transaction.mutations[0].key);
  const { collection } = createSyncedCollection([], { onInsert });
  for (const id of ["coffee", "tea"]) {
    add(id);
    collection.insert({ id });
  }
  await nextTask();
  assert.deepEqual([ours, theirs], [["coffee"], ["coffee", "tea"]]);
  outbox.off();
});

it("a live query of TanStack DB joins two collections, and follows them", async () => {
  const indexed = { autoIndex: "eager", defaultIndexType: BTreeIndex };
  const orders = createSyncedCollection([{ id: 1, drink: "tea" }], indexed);
  const drinks = createSyncedCollection([{ id: "tea", price: 2 }], indexed);
  const prices = createLiveQueryCollection((query) =>
    query
      .from({ order: orders.collection })
      .innerJoin({ drink: drinks.collection }, ({ order, drink }) => eq(order.drink, drink.id))
      .select(({ drink }) => ({ price: drink.price })),
  );
  await prices.preload();
  assert.equal(prices.toArray[0].price, 2);
  drinks.load([{ id: "tea", price: 3 }]);
  assert.equal(prices.toArray[0].price, 3);
  await prices.cleanup();
});

it("TanStack Query pauses a mutation while the browser is offline", async (t) => {
  const client = new QueryClient();
  client.mount();
  t.after(() => client.unmount());
  const observer = new MutationObserver(client, { mutationFn: async () => "sent" });
  onlineManager.setOnline(false);
  const reply = observer.mutate();
  await nextTask();
  assert.ok(observer.getCurrentResult().isPaused);
  onlineManager.setOnline(true);
  assert.equal(await reply, "sent");
});
