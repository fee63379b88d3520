import { generateKeyBetween } from "fractional-indexing";
import type { Card, Column } from "../../shared/protocol.ts";

/** Just before or after a card, or else the top of the column. */
export interface Place {
  column: Column;
  beside?: { id: string; side: "before" | "after" };
}

const compare = (a: string, b: string) => (a < b ? -1 : Number(a > b));

/** Two people who drop cards into one gap at once give them the same rank. The id then decides, alike for everyone. */
export const cardsIn = (cards: Iterable<Card>, column: Column) =>
  [...cards].filter((card) => card.column === column).sort((a, b) => compare(a.rank, b.rank) || compare(a.id, b.id));

/** The rank that puts a card in this place. It is the card's own if it is there already. */
export function rankFor(card: Card, { column, beside }: Place, cards: Iterable<Card>): string {
  const others = cardsIn(cards, column).filter(({ id }) => id !== card.id);
  const ranks = others.map(({ rank }) => rank);
  const anchor = others.find(({ id }) => id === beside?.id)?.rank ?? "";
  const isAbove = (rank: string) => rank < anchor || (rank === anchor && beside?.side === "after");
  const above = ranks.findLast(isAbove);
  const below = ranks.find((rank) => !isAbove(rank));
  const isThere = card.column === column && (!above || above < card.rank) && (!below || card.rank < below);
  return isThere ? card.rank : generateKeyBetween(above, below);
}
