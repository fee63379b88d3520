// A collection with an `onUpdate` handler. The view is a subscription to it, or to a live query of the shown records.
import { BTreeIndex, createCollection, createLiveQueryCollection } from "@tanstack/db";
import { records, request, show, shownIds, start } from "../page.js";

const cards = createCollection({
  getKey: ({ id }) => id,
  // Without an index, a query with `orderBy` and `limit` reads every record.
  autoIndex: "eager",
  defaultIndexType: BTreeIndex,
  sync: {
    sync({ begin, write, commit, markReady }) {
      begin();
      for (const value of records) write({ type: "insert", value });
      commit();
      markReady();
    },
  },
  async onUpdate({ transaction }) {
    await request(transaction.mutations[0].key);
    throw new Error("Refused");
  },
});

const firstCards = (query) =>
  query
    .from({ card: cards })
    .orderBy(({ card }) => card.rank)
    .limit(shownIds.length);

const view = globalThis.settings.isLiveQuery ? createLiveQueryCollection(firstCards) : cards;
await view.preload();
view.subscribeChanges((changes) => changes.forEach(({ value }) => show(value)), { includeInitialState: false });

start({ like: (id) => cards.update(id, (draft) => void draft.likes++).when("settled") });
