import { Collection, registerStore, shallowEqual } from "lumenflux";
import type { Card, Input, Push } from "../../shared/protocol.ts";

/** The cards as the server has confirmed them. The page shows `cards` of live.ts, which adds the pending edits. */
export const board = registerStore({
  id: "board",
  localActions: true,
  init: () => new Collection<string, Card>(),
  actions: {
    loaded(snapshot: Card[]) {
      const fresh = Collection.from(snapshot, (card) => card.id);
      let cards = this.getState();
      if (!cards.size) return this.nextState(fresh);
      // After a reconnection, only the differences are applied. In a new Collection, every card would count as changed.
      for (const id of cards.ids) if (!fresh.has(id)) cards = cards.without(id);
      for (const card of snapshot) if (!shallowEqual(card, cards.get(card.id))) cards = cards.with(card.id, card);
      this.nextState(cards);
    },
    pushed({ cardId, card }: Push) {
      this.update((cards) => (card ? cards.with(cardId, card) : cards.without(cardId)));
    },
    rename({ card, title }: Input<"rename">) {
      this.update((cards) => cards.update(card.id, (now) => ({ ...now, title })));
    },
    move({ card, column, rank }: Input<"move">) {
      this.update((cards) => cards.update(card.id, (now) => ({ ...now, column, rank })));
    },
    add({ card }: Input<"add">) {
      this.update((cards) => (cards.has(card.id) ? cards : cards.with(card.id, card)));
    },
    remove({ card }: Input<"remove">) {
      this.update((cards) => cards.without(card.id));
    },
    vote({ card, by }: Input<"vote">) {
      this.update((cards) => cards.update(card.id, (now) => ({ ...now, votes: now.votes + by })));
    },
  },
});
