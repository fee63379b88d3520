// An application with an outbox, whose requests the test answers. Pages that have no test runner import it too.
import { Collection } from "lumenflux";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { until } from "./setup.js";

const running = [];

export const stopOutboxes = () => running.splice(0).forEach((outbox) => outbox.off());

/** Adds `cards`, and a `total` of their likes. `options` are those of `createOutbox`. */
export function addCards({ registerStore }, options) {
  const edit = (store, id, change) =>
    store.nextState(store.getState().update(id, (card) => ({ ...card, ...change(card) })));
  const cards = registerStore({
    id: "cards",
    init: () => new Collection(["c1", "c2"].map((id) => [id, { title: "Tea", likes: 0 }])),
    actions: {
      like(id) {
        edit(this, id, ({ likes }) => ({ likes: likes + 1 }));
      },
      rename({ id, title }) {
        edit(this, id, () => ({ title }));
      },
    },
  });
  const total = registerStore({
    id: "total",
    init: () => 0,
    follows: { count: cards.actions.like },
    actions: {
      count() {
        this.nextState(this.getState() + 1);
      },
    },
  });
  const outbox = addOutbox([cards, total], options);
  return {
    ...outbox,
    cards,
    like: outbox.define("like", cards.actions.like),
    rename: outbox.define("rename", cards.actions.rename, { coalesce: ({ id }) => id }),
  };
}

export function addOutbox(stores, options) {
  const outbox = createOutbox(stores, options);
  running.push(outbox);
  const requests = [];
  const send = (input, context) =>
    new Promise((accept, fail) => {
      requests.push({ ...context, input, accept, fail, refuse: (message) => fail(new Rejection(message)) });
    });
  return {
    outbox,
    define: (name, apply, more) => outbox.mutation(name, { apply, send, ...more }),
    nextRequest: () => until(() => requests.shift()),
  };
}

/** Leaves one like confirmed, a renaming rejected, a like in flight and a renaming pending, after 11 cycles. */
export async function fillOutbox({ like, rename, nextRequest }) {
  const liked = like("c1");
  (await nextRequest()).accept();
  await liked;
  const renamed = rename({ id: "c1", title: "<b>Rice</b>" });
  (await nextRequest()).refuse("Not yours");
  await renamed.catch(() => {});
  like("c2");
  const request = await nextRequest();
  rename({ id: "c2", title: "Sc" });
  rename({ id: "c2", title: "Scones" });
  return request;
}
