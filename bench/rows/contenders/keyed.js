// Records by id in a Lumenflux store, held in each kind of container, and read through `focus`.
import { HashMap, OrderedMap as SortedMap } from "@seedtactics/immutable-collections";
import { Map as ImmutableMap, OrderedMap } from "immutable";
import { LitElement } from "lit";
import { Collection, focus, registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { counted, records, show, start } from "../page.js";

const set = (map, record) => map.set(record.id, record);

const containers = {
  Collection: [(entries) => new Collection(entries), (all, record) => all.with(record.id, record)],
  object: [Object.fromEntries, (all, record) => ({ ...all, [record.id]: record })],
  Map: [(entries) => new Map(entries), (all, record) => set(new Map(all), record)],
  "Immutable.Map": [ImmutableMap, set],
  "Immutable.OrderedMap": [OrderedMap, set],
  HashMap: [(entries) => HashMap.from(entries), set],
  SortedMap: [(entries) => SortedMap.from(entries), set],
};
const [create, write] = containers[globalThis.settings.container];

const store = registerStore({
  init: () => create(records.map((record) => [record.id, record])),
  actions: {
    put(record) {
      this.nextState(write(this.getState(), record));
    },
  },
});

class Row extends counted(LitElement) {
  #record = new StoreController(this, () => focus(store, this.key));
  render() {
    return show(this.#record.value);
  }
}

await start(Row, { changeOne: store.actions.put });
