// The guide's way to send a Collection from a server.
import assert from "node:assert/strict";
import { it } from "node:test";
import { Collection, createRegisterStore, focus, serverStateOf } from "lumenflux";
import { moduleOf } from "./guides.js";

it("hydrates a store with the collection that a server wrote", async () => {
  const { toText, fromText } = await moduleOf("large-collections", "transfer.ts");
  const board = { cards: new Collection([[7, { due: new Date(0) }]]), none: new Collection() };

  const [dispatcher, registerStore] = createRegisterStore();
  const store = registerStore({ id: "board", init: () => ({}), actions: {} });
  await dispatcher.hydrate(fromText(toText({ board })));
  assert.deepEqual(store.getState(), board);
  assert.deepEqual(serverStateOf(focus(store, "cards", 7, "due")), { state: new Date(0) });
});
