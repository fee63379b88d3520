import { registerStore } from "lumenflux";
import type { Card, Change, Patch, Snapshot } from "../../shared/protocol.ts";
import { rankFor, type Place } from "./order.ts";

export type Cards = ReadonlyMap<string, Card>;

function patched(cards: Cards, patches: Patch[]): Cards {
  const next = new Map(cards);
  for (const patch of patches) {
    const card = next.get(patch.id);
    if (card) next.set(card.id, { ...card, ...patch });
  }
  return next;
}

/** The server's cards as of `version`, with this tab's edits on top. `copy` is empty until they have loaded. */
export const board = registerStore({
  id: "board",
  localActions: true,
  init: (): { copy: string; version: number; cards: Cards } => ({ copy: "", version: 0, cards: new Map() }),
  actions: {
    rename({ id, title }: { id: string; title: string }) {
      this.nextState({ cards: patched(this.getState().cards, [{ id, title }]) }, true);
    },
    move({ id, to }: { id: string; to: Place }) {
      const { cards } = this.getState();
      const card = cards.get(id);
      if (!card) return;
      const rank = rankFor(card, to, cards.values());
      this.nextState({ cards: patched(cards, [{ id, column: to.column, rank }]) }, true);
    },
    loaded({ copy, version, cards }: Snapshot) {
      this.nextState({ copy, version, cards: new Map(cards.map((card) => [card.id, card])) });
    },
    pushed({ version, patches }: Change) {
      this.nextState({ version, cards: patched(this.getState().cards, patches) }, true);
    },
  },
});
