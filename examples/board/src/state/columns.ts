import { derive } from "lumenflux";
import { Column } from "../../shared/protocol.ts";
import { cards } from "./live.ts";
import { matches, search } from "./search.ts";
import { session } from "./session.ts";
import { view } from "./view.ts";

/** The cards that pass the filters, by column and in order. */
export const columns = derive([cards, view, search, session], (all, { label, mine }, found, { member }) => {
  const shown = all
    .values()
    .filter((card) => (!label || card.label === label) && (!mine || card.owner === member))
    .filter((card) => !found.value || matches(card, found.value))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return Column.options.map((name) => ({ name, cards: shown.filter(({ column }) => column === name) }));
});
