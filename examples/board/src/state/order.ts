import { generateKeyBetween } from "fractional-indexing";
import type { Collection } from "lumenflux";
import type { Card, Column } from "../../shared/protocol.ts";
import { ranksAround } from "../../shared/ranks.ts";

/** Just before or after a card, or else the top of the column. */
export interface Place {
  column: Column;
  beside?: { id: string; side: "before" | "after" };
}

/** The rank that puts a card in this place. It is the card's own if it is there already. */
export function rankFor(card: Card, { column, beside }: Place, cards: Collection<string, Card>): string {
  const ranks = ranksAround({ id: card.id, column }, cards.values());
  const anchor = (beside && cards.get(beside.id)?.rank) ?? "";
  const isAbove = (rank: string) => rank < anchor || (rank === anchor && beside?.side === "after");
  const above = ranks.findLast(isAbove);
  const below = ranks.find((rank) => !isAbove(rank));
  const isThere =
    cards.get(card.id)?.column === column && (!above || above < card.rank) && (!below || card.rank < below);
  return isThere ? card.rank : generateKeyBetween(above, below);
}
