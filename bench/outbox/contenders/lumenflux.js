// A `Collection` behind an outbox. Each shown record is followed through `focus` on the view.
import { Collection, focus, registerStore } from "lumenflux";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { records, request, show, shownIds, start } from "../page.js";

const cards = registerStore({
  init: () => new Collection(records.map((record) => [record.id, record])),
  actions: {
    like(id) {
      const card = this.getState().get(id);
      this.nextState(this.getState().with(id, { ...card, likes: card.likes + 1 }));
    },
  },
});

const outbox = createOutbox([cards]);
const like = outbox.mutation("like", {
  apply: cards.actions.like,
  async send(id) {
    await request(id);
    throw new Rejection("Refused");
  },
});

for (const id of shownIds) focus(outbox.view(cards), id).subscribeTo.All(show);

start({ like, tidy: () => outbox.getSnapshot().rejected.forEach(({ id }) => outbox.discard(id)) });
