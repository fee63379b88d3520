import { derive } from "lumenflux";
import { Column } from "../../shared/protocol.ts";
import { board } from "./board.ts";
import { cardsIn } from "./order.ts";
import { search } from "./search.ts";
import { session } from "./session.ts";
import { view } from "./view.ts";

/** The cards that pass the filters, by column and in order. */
export const columns = derive([board, view, search, session], ({ cards }, { label, mine }, found, { member }) => {
  const shown = [...cards.values()].filter(
    (card) =>
      (!label || card.label === label) && (!mine || card.owner === member) && (found.value?.has(card.id) ?? true),
  );
  return Column.options.map((name) => ({ name, cards: cardsIn(shown, name) }));
});
