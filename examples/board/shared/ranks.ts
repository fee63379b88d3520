import { generateKeyBetween } from "fractional-indexing";
import type { Card } from "./protocol.ts";

/** The ranks of the other cards in this card's column, from the top. */
export const ranksAround = ({ id, column }: Pick<Card, "id" | "column">, cards: Card[]) =>
  cards
    .filter((other) => other.column === column && other.id !== id)
    .map(({ rank }) => rank)
    .sort();

/**
 * Two people who drop cards into one gap at once choose the same rank, and nothing fits between equal ranks. So the
 * later card goes just below the earlier one. The page and the server both follow this rule.
 */
export function withFreeRank(card: Card, cards: Card[]): Card {
  const ranks = ranksAround(card, cards);
  const taken = ranks.indexOf(card.rank);
  return taken < 0 ? card : { ...card, rank: generateKeyBetween(card.rank, ranks[taken + 1]) };
}
