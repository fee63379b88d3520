// Keeps the objects that importers hold in step with the store behind them.
import type { Store } from "../engine/model.js";
import { findStore, storesByWrapper } from "../store/register.js";
import type { Members } from "./routes.js";

/** The wrappers that each store has taken over from others. */
const adopted = /* @__PURE__ */ new WeakMap<Store, object[]>();

/** The spread copies that earlier runs of a file made in the place of each target. */
const formerCopies = /* @__PURE__ */ new WeakMap<object, object[]>();

const wrappersOf = (store: Store): object[] => [store.wrapper, ...(adopted.get(store) ?? [])];

/** Gives an object the properties of another and no others, unless it is frozen. */
function refill(object: object, from: object): void {
  const properties = Reflect.ownKeys(from).map((key) => [key, Reflect.getOwnPropertyDescriptor(from, key)] as const);
  for (const key of Reflect.ownKeys(object)) Reflect.deleteProperty(object, key);
  for (const [key, property] of properties) Reflect.defineProperty(object, key, { ...property, configurable: true });
}

/** The tables are changed in place, because a spread copy of the wrapper, wherever it was made, shares them. */
function update(wrapper: object, members: Members): void {
  const { actions, events, subscribeTo } = wrapper as Members;
  refill(actions, members.actions);
  refill(subscribeTo, members.subscribeTo);
  refill(events, members.events);
  Object.assign(wrapper, members, { actions, events, subscribeTo });
}

export function updateWrappers(store: Store, members: Members): void {
  for (const wrapper of wrappersOf(store)) update(wrapper, members);
}

/** Turns the wrappers of `former` to `store`, and with them what `copy` has from one of them. */
export function adoptWrappers(store: Store, former: Store, copy: object = {}): void {
  const wrappers = wrappersOf(former);
  for (const [key, member] of Object.entries(former.wrapper)) {
    const isInherited = Object.getOwnPropertyDescriptor(copy, key)?.value === member;
    if (isInherited && copy !== former.wrapper) Reflect.set(copy, key, Reflect.get(store.wrapper, key));
    if (storesByWrapper.has(member as object)) storesByWrapper.set(member as object, store);
  }
  for (const wrapper of wrappers) {
    update(wrapper, store.wrapper as Members);
    storesByWrapper.set(wrapper, store);
  }
  for (const observer of former.observers ?? []) (store.observers ??= new Set()).add(observer);
  adopted.set(store, [...(adopted.get(store) ?? []), ...wrappers]);
}

/** Gives the spread copies that stood in the place of `current` its members, those that the file added included. */
export function updateCopies(previous: object, current: object): void {
  const store = findStore(previous);
  const isWrapper = store && wrappersOf(store).includes(previous);
  const copies = [...new Set([...(formerCopies.get(previous) ?? []), ...(isWrapper ? [] : [previous])])];
  for (const copy of copies) refill(copy, current);
  formerCopies.set(current, copies);
}
