// Random programs that keep clear of the documented differences, in both of S-Flux's styles.
import * as fc from "fast-check";

const TYPES = ["add", "remove", "reset"];
const EVENTS = ["Opened", "Closed"];
const MAX_STORES = 4;

const type = fc.constantFrom(...TYPES);
const event = fc.constantFrom(...EVENTS);

const handler = fc.record({
  sends: fc.option(type, { freq: 2 }),
  waitsFor: fc.uniqueArray(fc.nat(MAX_STORES - 1), { maxLength: 2 }),
  pauses: fc.boolean(),
  write: fc.constantFrom("replace", "merge", "none"),
  returns: fc.oneof(fc.constantFrom(undefined, null), event, fc.uniqueArray(event, { maxLength: 2 })),
});

const store = fc.record({
  style: fc.constantFrom("definition", "class", "localActions", "nextState"),
  /** A store waits only for those of a lower rank, so there is no ring. */
  rank: fc.nat(MAX_STORES),
  handlers: fc.dictionary(type, handler),
  mapsFrom: fc.option(type, { freq: 2 }),
  dispatchHandler: fc.option(handler, { freq: 2 }),
});

const send = fc.record({
  type,
  amount: fc.nat(9),
  store: fc.nat(MAX_STORES - 1),
  sender: fc.constantFrom("actions", "dispatcher", "subscriber"),
});

export const programs = fc.record({
  stores: fc.array(store, { minLength: 1, maxLength: MAX_STORES }),
  async: fc.boolean(),
  bursts: fc.array(fc.array(send, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 4 }),
});

function createHandler(program, { rank }, { sends, waitsFor, pauses, write, returns }, name, dispatcher) {
  const awaited = waitsFor.filter((other) => program.stores[other]?.rank < rank).map((other) => `store${other}`);
  function begin(context, { amount, depth = 0 }) {
    if (sends && depth < 2) context.sendAction(sends, { amount: amount + 1, depth: depth + 1 });
  }
  function end(context, payload, others) {
    const seen = others.map((id) => dispatcher.getStoreStateByToken(id).log.length);
    const log = [...context.getState().log, [name ?? payload.type, payload.amount, ...seen].join(" ")];
    if (write !== "none") context.nextState({ log, [name]: payload.amount }, write === "merge");
    return returns;
  }
  if (!program.async) {
    return function (payload) {
      begin(this, payload);
      return end(this, payload, []);
    };
  }
  return async function (payload, For) {
    begin(this, payload);
    if (pauses) await new Promise((resolve) => setTimeout(resolve));
    await For(...awaited);
    return end(this, payload, awaited);
  };
}

function keepLastThree(next, merge) {
  this.state = { ...(merge && this.state), ...next, log: next.log.slice(-3) };
}

/** Registers a store, and returns its wrapper unless it is a class. */
function register(program, store, id, { BaseStore, dispatcher, registerStore, withEvents }) {
  const create = (script, name) => createHandler(program, store, script, name, dispatcher);
  const actions = Object.fromEntries(Object.entries(store.handlers).map(([name, s]) => [name, create(s, name)]));
  const [mapsTo] = Object.keys(actions);
  const routing = {
    ...(store.mapsFrom && mapsTo && store.style !== "localActions" && { mappedActions: { [store.mapsFrom]: mapsTo } }),
    ...(store.dispatchHandler && { dispatchHandler: create(store.dispatchHandler) }),
  };
  if (store.style === "class") {
    class Store extends BaseStore {
      initState() {
        this.nextState({ log: [] });
      }
    }
    Object.assign(Store.prototype, actions);
    return dispatcher.registerStore(Object.assign(new Store(), routing), id);
  }
  return registerStore({
    id,
    init: () => ({ log: [] }),
    events: withEvents({ Opened: "", Closed: "" }),
    actions,
    ...routing,
    localActions: store.style === "localActions",
    ...(store.style === "nextState" && { nextState: keepLastThree }),
  });
}

/** Every event and error in order, and the states after each burst. */
export async function play(program, library) {
  const { Subscriber, dispatcher, rest } = library;
  const subscriber = new Subscriber(dispatcher);
  const seen = [];
  const hear = (id, event) => (state) => seen.push({ id, event, state });
  subscriber.onError(({ error }) => seen.push({ error }));

  const ids = program.stores.map((_, index) => `store${index}`);
  const wrappers = program.stores.map((store, index) => register(program, store, ids[index], library));
  for (const [index, id] of ids.entries()) {
    const subscribeTo = wrappers[index]?.subscribeTo;
    if (subscribeTo) for (const event of ["All", ...EVENTS]) subscribeTo[event](hear(id, event));
    subscriber.subscribe(id, (state) => state.log.length, hear(id, "All, mapped"));
    subscriber.subscribe(id, "Opened", (state) => state.log.at(-1), hear(id, "Opened, mapped"));
    dispatcher.subscribe(id, hear(id, "Closed, by id"), "Closed");
  }

  for (const burst of program.bursts) {
    for (const { type, amount, store, sender } of burst) {
      const helper = sender === "actions" && wrappers[store]?.actions[type];
      if (helper) helper({ amount });
      else if (sender === "subscriber") subscriber.sendAction(type, { amount });
      else dispatcher.dispatch({ type, amount });
      // Lumenflux has finished a sync action, and all that it sent, by the time S-Flux would queue the next.
      if (!program.async) await rest();
    }
    await rest();
    seen.push({ states: ids.map((id) => dispatcher.getStoreStateByToken(id)) });
  }
  return seen;
}
