// An action of one store takes a shorter way if nothing monitors it. Both ways must do the same.
import assert from "node:assert/strict";
import { it } from "node:test";
import { createRegisterStore, originOf } from "lumenflux";
import { toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";

async function logOf(isObserved) {
  const [dispatcher, registerStore] = createRegisterStore();
  const log = [];
  const store = registerStore({
    init: () => 0,
    events: { Rang: "Rang" },
    actions: {
      add(finish) {
        this.nextState(this.getState() + 1);
        return finish();
      },
    },
  });
  const doubled = new Signal.Computed(() => 2 * toSignal(store).get());
  if (isObserved) dispatcher.observe(() => {});
  dispatcher.onError(({ error }) => log.push(error.code ?? error));
  store.subscribeTo.All((state) => log.push(`${originOf(store)} ${state} ${doubled.get()}`));
  store.subscribeTo.Rang(() => log.push("Rang"));
  const refuse = () => {
    throw "No";
  };
  for (const finish of [
    () => {},
    () => null,
    () => "Rang",
    () => "Typo",
    refuse,
    async () => {},
    async () => refuse(),
  ]) {
    doubled.get();
    await store.dispatch("add", finish).catch(() => log.push("rejected"));
  }
  return log;
}

for (const isObserved of [false, true]) {
  it(`commits, notifies and rolls back ${isObserved ? "with" : "without"} an observer`, async () => {
    assert.deepEqual(await logOf(isObserved), [
      ...["action 1 2", "action 3 6", "Rang", "action 4 8", "undeclared-event"],
      ...["No", "rejected", "action 5 10", "No", "rejected"],
    ]);
  });
}
