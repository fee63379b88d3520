// Faults to plant in `transaction`.
import { after, mapValues } from "./library.js";
import { firstState } from "./words.js";

const ignore = () => {};

/** A fault that puts `replace(transaction, library)` in the place of `transaction`. */
const replacing = (rule, replace) => ({
  rule,
  library: (library) => ({ transaction: replace(library.transaction, library) }),
});

/** A fault in which `nest(fn, later)` stands for a nested transaction. What it gives `later` follows the outer one. */
const nesting = (rule, nest) =>
  replacing(rule, (transaction) => {
    let waiting;
    return (fn, options) => {
      if (waiting) return nest(fn, (work) => waiting.push(work));
      const postponed = [];
      const outcome = transaction(() => {
        waiting = postponed;
        try {
          return fn();
        } finally {
          waiting = undefined;
        }
      }, options);
      for (const work of postponed) transaction(work);
      return outcome;
    };
  });

/** A fault whose `handler(call, isLast, notes)` stands around the handlers of transactions, with notes for each cycle. */
const inSteps = (rule, handler) => ({
  rule,
  create() {
    let cycle;
    return {
      dispatcher: (dispatcher) =>
        dispatcher.observe(ignore, { onStart: ({ payload }) => (cycle = { steps: payload }) }),
      handler: (call, { payload }) =>
        Array.isArray(cycle.steps) ? handler(call, cycle.steps.at(-1).payload.part === payload.part, cycle) : call(),
    };
  },
});

/** Each with the rule that must catch it. */
export const transactionFaults = {
  "steps commit one by one": replacing("no torn read", () => async (fn) => void fn()),
  "a step starts before an async one has ended": inSteps("one step at a time", (call, isLast, notes) => {
    const result = call();
    if (isLast) return Promise.all(notes.running ?? []).then(() => result);
    if (!(result instanceof Promise)) return result;
    (notes.running ??= []).push(result.catch(ignore));
    return undefined;
  }),
  "steps go on after a failure": inSteps("no step after a failure", (call, isLast, notes) => {
    if (isLast) return after(call, (result) => (notes.error ? Promise.reject(notes.error) : result));
    return after(
      call,
      (result) => result,
      (error) => void (notes.error ??= error),
    );
  }),
  "only the last step's events fire": inSteps("notifications", (call, isLast) =>
    isLast ? call() : after(call, () => null),
  ),
  "an event fires once for each step": {
    rule: "notifications",
    create() {
      let steps;
      const timesFor = (id) => steps?.filter(({ stores }) => stores.some((store) => store.id === id)).length ?? 1;
      return {
        dispatcher: (dispatcher) => dispatcher.observe((record) => (steps = record.steps)),
        wrapper: ({ id, subscribeTo }) => ({
          subscribeTo: mapValues(
            subscribeTo,
            (subscribe) => (callback) =>
              subscribe((state) => {
                for (let count = timesFor(id); count > 0; count--) callback(state);
              }),
          ),
        }),
      };
    },
  },
  "a nested transaction runs apart": nesting("no torn read", async (fn, later) => void later(fn)),
  "a nested transaction that throws keeps its actions": nesting("no surplus handler", (fn) => {
    fn();
    return Promise.resolve();
  }),
  "a throwing function still sends": replacing(
    "no surplus handler",
    (transaction) => (fn, options) => transaction(() => after(fn, (result) => result, ignore), options),
  ),
  "an async function still sends": replacing(
    "no surplus handler",
    (transaction) => (fn, options) => transaction(() => void fn(), options),
  ),
  "a throwing function is reported twice": replacing(
    "errors, one for each function that fails",
    (transaction, { dispatcher }) =>
      (fn, options) => {
        const outcome = transaction(fn, options);
        outcome.catch((error) => error.code.startsWith("function") && dispatcher.report("dispatcher", error));
        return outcome;
      },
  ),
  "a pending init holds nothing": {
    rule: "held for the init of every step's stores",
    definition: ({ init }) => ({
      init() {
        Promise.resolve(init()).catch(ignore);
        return firstState();
      },
    }),
  },
  "a failed transaction resolves": replacing(
    "transaction() settles",
    (transaction) => (fn, options) => transaction(fn, options).catch(ignore),
  ),
  "a transaction's type is ignored": replacing("records", (transaction) => (fn) => transaction(fn)),
  "a record has no steps": {
    rule: "records",
    dispatcher(dispatcher) {
      const observe = dispatcher.observe.bind(dispatcher);
      dispatcher.observe = (onRecord) => observe((record) => onRecord({ ...record, steps: undefined }));
    },
  },
};
