import { generateNKeysBetween } from "fractional-indexing";
import { Column, Label, Member, type Card } from "../shared/protocol.ts";

const tasks = ["Speed up", "Redesign", "Document", "Translate", "Simplify", "Add tests for", "Audit", "Fix focus in"];
const parts = [
  ...["the checkout", "gift cards", "order history", "the tea finder", "invoices", "stock alerts", "the wish list"],
  ...["shipping rates", "reviews", "the brewing timer", "subscriptions", "refunds", "the store locator"],
];
const places = ["", " on phones", " for wholesale", " before the spring sale", " for guests", " in the back office"];
const reasons = [
  "Support hears about this every week.",
  "It holds up the next release.",
  "Many customers give up at this step.",
  "The accessibility review asked for it.",
  "The warehouse works around it by hand.",
];

/** The sample cards of a new board. */
export function seed(count: number): { card: Card; description: string }[] {
  let state = 7;
  function pick<Item>(items: readonly Item[]): Item {
    state = (state * 48271) % 2147483647;
    const item = items[state % items.length];
    if (item === undefined) throw new RangeError("There is nothing to pick from");
    return item;
  }

  return generateNKeysBetween(null, null, count).map((rank, index) => ({
    card: {
      id: `TEA-${index + 1}`,
      number: index + 1,
      version: 0,
      title: `${pick(tasks)} ${pick(parts)}${pick(places)}`,
      column: pick(Column.options),
      rank,
      label: pick(Label.options),
      owner: pick(Member.options),
      votes: 0,
    },
    description: `${pick(reasons)} Agree on the scope with ${pick(Member.options)} first.`,
  }));
}
