import { Collection, derive, registerStore } from "lumenflux";
import { Rejection, createOutbox } from "lumenflux/outbox";
import * as server from "./server.js";

type Form = { text: string; offline: boolean; reject: boolean };

const byName = (items: server.Item[]) =>
  Collection.from(items, (item) => item.name);

export function createClient(person: string) {
  // The store holds only what the server has confirmed.
  const list = registerStore({
    id: `list-${person}`,
    localActions: true,
    init: () => byName([]),
    actions: {
      loaded(items: server.Item[]) {
        this.nextState(byName(items));
      },
      add(name: string) {
        const count = (this.getState().get(name)?.count ?? 0) + 1;
        this.update((items) => items.with(name, { name, count }));
      },
    },
  });

  const form = registerStore({
    id: `form-${person}`,
    localActions: true,
    init: (): Form => ({ text: "", offline: false, reject: false }),
    actions: {
      set(part: Partial<Form>) {
        this.update((state) => ({ ...state, ...part }));
      },
    },
  });

  // The outbox holds the pending changes, and sends them in order.
  const outbox = createOutbox([list], {
    pull: server.load,
    onPull: list.actions.loaded,
  });

  const add = outbox.mutation("add", {
    apply: list.actions.add,
    async send(name) {
      await new Promise((done) => setTimeout(done, 700));
      const { offline, reject } = form.getState();
      if (offline) throw new Error("No connection"); // tried again
      if (reject) throw new Rejection("The server said no"); // final
      server.add(name);
    },
  });

  // Takes the other person's changes, and sends what has been waiting.
  function sync() {
    if (form.getState().offline) return;
    outbox.retry();
    outbox.pull();
  }
  server.onChange(sync);
  derive([form], (state) => state.offline).subscribeTo.All(sync);
  sync();

  // The view is the store with the pending changes on top.
  return { view: outbox.view(list), outbox, form, add };
}
