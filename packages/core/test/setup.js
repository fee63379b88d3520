import { Dispatcher, createRegisterStore } from "lumenflux";

/** An isolated dispatcher that collects what it reports in `errors`. */
export function setup(options) {
  const [dispatcher, registerStore] = createRegisterStore(new Dispatcher(options));
  const errors = [];
  dispatcher.onError((failure) => errors.push(failure));
  /** A store of a number with an `add` action, plus whatever else is given. */
  const counter = (id, { actions, ...rest } = {}) =>
    registerStore({
      id,
      init: () => 0,
      actions: {
        add(amount = 1) {
          this.nextState(this.getState() + amount);
        },
        ...actions,
      },
      ...rest,
    });
  return { dispatcher, registerStore, errors, counter };
}

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** The values that a subscription is called with. */
export function collect(subscribe) {
  const values = [];
  subscribe((value) => values.push(value));
  return values;
}

/** A function that throws an error with this message. `expect.fail` would fail the test, even if its error is caught. */
export const throwing = (message) => () => {
  throw new Error(message);
};

/** The error that a promise rejects with. */
export const rejection = (promise) =>
  promise.then(
    () => Promise.reject(new Error("Expected a rejection")),
    (error) => error,
  );

/** Resolves in a later task, when every pending promise callback has run. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** What `run` wrote to `console.error`. */
export function withConsoleErrors(run) {
  const { error } = console;
  const calls = [];
  console.error = (...values) => calls.push(values);
  try {
    run();
  } finally {
    console.error = error;
  }
  return calls;
}

/** An error's first sentence, which is all that production builds say. The development build adds advice. */
export const causeOf = (error) => error.message.split(". ")[0];

/**
 * Runs a test with the clock stopped. A dispatcher's timeout then fails only a cycle that waits for a later task, and
 * not one that a busy machine has slowed.
 */
export const withStoppedClock = (test) => async () => {
  const time = performance.now();
  performance.now = () => time;
  try {
    await test();
  } finally {
    delete performance.now;
  }
};
