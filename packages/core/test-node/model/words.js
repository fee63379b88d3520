// What a program's generator, its run and the model must agree on.
export const TYPES = ["add", "toString", "constructor"];
/** No store has an action of the last name, so only followers and a `dispatchHandler` take it. */
export const DEFINED_TYPES = [...TYPES, "signOut"];
/** The actions that every store has, and that only a mapping or `follows` leads to. */
export const SPARE_ACTIONS = ["mappedTo", "follower"];
export const EVENTS = ["Opened", "Closed"];
export const TIMEOUT = 1000;

const HANDLERS = [...TYPES, ...SPARE_ACTIONS, "dispatchHandler"];

export const idOf = (index) => `store${index}`;

export const typeOf = (stores, store, name) => (stores[store]?.local ? `${idOf(store)}-${name}` : name);

/** What a store's handler of this name does in an action. */
export function scriptOf(program, action, store, name) {
  const scripts = program.scripts[store];
  return scripts[(action.picks[store] + HANDLERS.indexOf(name)) % scripts.length];
}

export const firstState = () => ({ history: [] });

/** A write records the action and how far each awaited store had got, so a lost, early or stale one shows. */
export const written = (state, { index, part }, awaited) => ({
  history: [...state.history, [`${index}.${part}`, ...awaited.map(({ history }) => history.length)].join(":")],
});

/** Whether a handler may read the store after `For`. One that takes no part may still be in its `init`. */
export const isReadable = (program, store) => program.stores[store]?.init === "sync";

/** A program's own errors have a `code`, as the library's do. */
export const errorOf = (code) => Object.assign(new Error(code), { code });
