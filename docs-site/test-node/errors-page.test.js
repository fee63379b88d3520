import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { BaseStore, Dispatcher, createRegisterStore, dispatcherOf } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { scoped } from "lumenflux/vanilla";
import { siteRoot } from "../build/paths.js";

/** Every message that one of each mistake throws or reports. */
async function realMessages() {
  const messages = [];
  const [dispatcher, registerStore] = createRegisterStore(new Dispatcher({ timeout: 20 }));
  dispatcher.onError(({ error }) => messages.push(error.message));
  const storeWith = (fields) => registerStore({ init: () => 0, actions: {}, localActions: true, ...fields });
  const run = (go, fields) => storeWith({ actions: { go }, ...fields }).dispatch("go");
  const store = storeWith({ id: "taken" });
  const stranger = createRegisterStore()[1]({ init: () => 0, actions: {} });

  const mistakes = [
    () => run((_, For) => For("nobody")),
    () => run((_, For) => For("self"), { id: "self" }),
    () => run(() => new Promise(() => {})),
    () => run(() => dispatcher.dispatch({ type: "loop-go" }), { id: "loop" }),
    () => run(() => "Typo"),
    () => run(() => {}, { init: () => Promise.reject(new Error("Offline")) }),
    () => dispatcher.dispatch("go"),
    () => dispatcher.restore([]),
    () => storeWith({ id: "taken" }),
    () => registerStore({}),
    () => storeWith({ init: async () => 0 }).getState(),
    () => store.dispatch("nothing"),
    () => dispatcher.subscribe("taken", () => {}, "Nothing"),
    () => new BaseStore().sendAction("go"),
    () => dispatcher.load(stranger, () => 0),
    () => createHistory([store, stranger]),
    () => dispatcherOf({}),
    () => dispatcher.registerStore({}),
    () => scoped(new EventTarget(), store),
  ];
  for (const mistake of mistakes) {
    await Promise.try(mistake).catch((error) => messages.push(error.message));
    await dispatcher.settled();
  }
  return messages;
}

it("each message on the errors page is one that the library gives", async () => {
  const page = readFileSync(join(siteRoot, "src/content/docs/reference/errors-and-limits.md"), "utf8");
  const listed = [...page.split("## Limits")[0].matchAll(/^\| `(.+?)`/gm)].map(([, message]) => message);
  const messages = await realMessages();
  const isReal = (message) =>
    messages.some((real) => real.match(`^${message.split("…").map(RegExp.escape).join(".+")}`));
  assert.notDeepEqual(listed, []);
  assert.deepEqual(
    listed.filter((message) => !isReal(message)),
    [],
  );
});
