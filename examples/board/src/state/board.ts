import { Collection, registerStore } from "lumenflux";
import { persist } from "lumenflux/persist";
import type { Card, Input, Push } from "../../shared/protocol.ts";
import { withFreeRank } from "../../shared/ranks.ts";

/** The cards as the server has confirmed them. The page shows `cards` of live.ts, which adds the pending edits. */
export const board = registerStore({
  id: "board",
  localActions: true,
  init: () => new Collection<string, Card>(),
  actions: {
    loaded(cards: Card[]) {
      this.nextState(new Collection(cards.map((card) => [card.id, card])));
    },
    pushed({ cardId, card }: Push) {
      this.nextState(card ? this.getState().with(cardId, card) : this.getState().without(cardId));
    },
    rename({ card, title }: Input<"rename">) {
      this.nextState(this.getState().update(card.id, (now) => ({ ...now, title })));
    },
    move({ card, column, rank }: Input<"move">) {
      const cards = this.getState();
      this.nextState(cards.update(card.id, (now) => withFreeRank({ ...now, column, rank }, cards.values())));
    },
    add({ card }: Input<"add">) {
      const cards = this.getState();
      if (!cards.has(card.id)) this.nextState(cards.with(card.id, withFreeRank(card, cards.values())));
    },
    remove({ card }: Input<"remove">) {
      this.nextState(this.getState().without(card.id));
    },
    vote({ card, by }: Input<"vote">) {
      this.nextState(this.getState().update(card.id, (now) => ({ ...now, votes: now.votes + by })));
    },
  },
});

// For a reload while offline. There is no `sync`: each tab's copy must match what its own stream has brought.
persist(board, { key: "board-cards", storage: () => sessionStorage });
