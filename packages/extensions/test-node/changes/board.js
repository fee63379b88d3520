// A state with each kind of container, the edits that can be made to it, and the plain facts that it stands for.
import { Collection } from "lumenflux";

/** Items go from one of these to another. */
export const COLUMNS = ["c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7"];

const byId = (items) => items.map((item) => [item.id, item]);
const ids = (items) => items.map(({ id }) => id);
const fromIds = (ids) => [...ids].map((id) => ({ id }));
const records = { read: (list) => list, write: (items) => items };

/** Shares what it can with the former one, as a handler's would. Only an item that goes first needs a new one. */
function toCollection(items, former = new Collection()) {
  const kept = former.ids.reduce((rest, id) => (ids(items).includes(id) ? rest : rest.without(id)), former);
  const next = items.reduce((all, item) => all.with(item.id, item), kept);
  return String(next.ids) === String(ids(items)) ? next : new Collection(byId(items));
}

/** How each place turns into a list of items, and back. Those that hold only ids have no fields. */
const forms = {
  object: { read: Object.values, write: (items) => Object.fromEntries(byId(items)) },
  map: { read: (map) => [...map.values()], write: (items) => new Map(byId(items)) },
  collection: { read: (collection) => collection.values(), write: toCollection },
  set: { read: fromIds, write: (items) => new Set(ids(items)), isBare: true },
  ids: { read: fromIds, write: ids, isBare: true },
  list: records,
  ...Object.fromEntries(COLUMNS.map((column) => [column, records])),
};

export const PLACES = ["object", "map", "collection", "set", "ids", "list", "c0", "c1"];
export const hasFields = (place) => !forms[place].isBare;
export const itemsIn = (state, place) => forms[place].read(state[place]);
export const newItem = (id, place) => (hasFields(place) ? { id, a: 0, b: 0 } : { id });

export function firstState() {
  const itemsOf = (place) => (PLACES.includes(place) ? [0, 1, 2].map((n) => newItem(`${place}-${n}`, place)) : []);
  return Object.fromEntries(Object.entries(forms).map(([place, { write }]) => [place, write(itemsOf(place))]));
}

/** Each item, as `[place, item]`. */
export const everything = (state) =>
  Object.keys(forms).flatMap((place) => itemsIn(state, place).map((item) => [place, item]));

/** What a handler would do. An edit is `{ id, field, value }`, or `{ id, place, isFirst }` with no place to remove. */
export function applyEdit(state, { id, field, value, place, isFirst }) {
  const [home, item = newItem(id, place)] = everything(state).find(([, item]) => item.id === id) ?? [];
  const change = (state, place, edit) => ({
    ...state,
    [place]: forms[place].write(edit(itemsIn(state, place)), state[place]),
  });
  if (field)
    return change(state, home, (items) => items.map((one) => (one.id === id ? { ...one, [field]: value } : one)));
  const rest = home ? change(state, home, (items) => items.filter((one) => one.id !== id)) : state;
  return place ? change(rest, place, (items) => (isFirst ? [item, ...items] : [...items, item])) : rest;
}

/** A line for each item, in order. */
export const linesOf = (state) => everything(state).map(([place, { id, a = 0, b = 0 }]) => `${place} ${id} ${a} ${b}`);
