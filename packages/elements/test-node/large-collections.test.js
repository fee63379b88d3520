// The guide's way to send a Collection from a server.
import assert from "node:assert/strict";
import { stripTypeScriptTypes } from "node:module";
import { it } from "node:test";
import { Collection, createRegisterStore, focus, serverStateOf } from "lumenflux";
import { sampleOf } from "./guides.js";

it("hydrates a store with the collection that a server wrote", async () => {
  const code = stripTypeScriptTypes(await sampleOf("large-collections", "transfer.ts"));
  const linked = code.replace(/from "(.+)"/g, (_, name) => `from "${import.meta.resolve(name)}"`);
  const { toText, fromText } = await import(`data:text/javascript,${encodeURIComponent(linked)}`);
  const board = { cards: new Collection([[7, { due: new Date(0) }]]), none: new Collection() };

  const [dispatcher, registerStore] = createRegisterStore();
  const store = registerStore({ id: "board", init: () => ({}), actions: {} });
  await dispatcher.hydrate(fromText(toText({ board })));
  assert.deepEqual(store.getState(), board);
  assert.deepEqual(serverStateOf(focus(store, "cards", 7, "due")), { state: new Date(0) });
});
