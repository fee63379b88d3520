/**
 * A contender that adds 1 to a count `items` times, with one subscriber. `send(items)` does the sending, and each run
 * checks the state and the number of notifications.
 */
export function counting(items, { subscribe, read, send }) {
  let notified = 0;
  subscribe(() => notified++);
  return {
    items,
    async run() {
      const [count, calls] = [read() + items, notified + items];
      await send(items);
      if (read() !== count) throw new Error(`The count is ${read()}, not ${count}`);
      if (notified !== calls) throw new Error(`There were ${notified} notifications, not ${calls}`);
    },
  };
}

export const repeat = (action) => (times) => {
  for (let index = 0; index < times; index++) action();
};

/** The part of `counting`'s options that reads a Lumenflux or S-Flux store. */
export const watching = (store) => ({ subscribe: store.subscribeTo.All, read: () => store.getState().count });

export const syncCounter = (registerStore) =>
  registerStore({
    init: () => ({ count: 0 }),
    actions: {
      add(amount) {
        this.nextState({ count: this.getState().count + amount });
      },
    },
  });

export const asyncCounter = (registerStore) =>
  registerStore({
    init: () => ({ count: 0 }),
    actions: {
      async add({ amount }) {
        this.nextState({ count: this.getState().count + amount });
      },
    },
  });

/** Stores that handle none of the counter's actions, each with a subscriber that must stay silent. */
export function registerUnrelated(registerStore, count) {
  for (let index = 0; index < count; index++) {
    const store = registerStore({ init: () => ({ index }), actions: { [`unrelated${index}`]() {} } });
    store.subscribeTo.All(() => process.exit(1));
  }
}
