// Makes two cycles look like one change to subscribers.
//
//   The state is "te". A quiet restore sets it back to "", and an action then sets it to "tea".
//   Subscribers are called once, with "tea". Without that action, `notify` would call them with "".
import { Dispatcher } from "../dispatcher.js";
import { lastSubscription, listen } from "../engine/listeners.js";
import type { Route, Store } from "../engine/model.js";
import { emit } from "../engine/notify.js";
import { ignore } from "../values.js";
import { type States, type Update, assign } from "../work/assign.js";
import { restore } from "../work/restore.js";
import { addTask } from "../work/task.js";
import { type QuietRestore, type TakeBack, restoreOtherQuietly } from "./other-copy.js";

/**
 * Like `dispatcher.restore` for registered stores, but it fires no event. At its place in the queue, `notify` fires
 * `All` for each store whose subscribers have not heard of the change by then.
 */
export function restoreQuietly(
  dispatcher: Dispatcher,
  getStates: () => States | undefined,
  options: TakeBack,
): QuietRestore {
  if (!(dispatcher instanceof Dispatcher)) return restoreOtherQuietly(dispatcher, getStates, options);
  const { engine } = dispatcher;
  const notifications: (() => void)[] = [];

  function holdNotification(store: Store): null {
    let wasNotified = false;
    const subscription = listen(store.listeners, "All", () => (wasNotified = true));
    notifications.push(() => {
      subscription.off();
      // A `StoreController` with the option `events` ignores an action's `All`. It renders a restore by its origin.
      if (wasNotified && !store.isClass && Object.keys(store.events).length === 1) return;
      const { origin } = store;
      store.origin = options.origin;
      emit(store, "All", lastSubscription);
      store.origin = origin;
    });
    return null;
  }

  const assignQuietly = (store: Store, update: Update): Route[] =>
    assign(store, update).map((route): Route => ({ store, run: (turn) => route.run(turn) ?? holdNotification(store) }));

  return [
    restore(engine, getStates, options, ignore, assignQuietly),
    () => addTask(engine, { type: options.type }, () => notifications.forEach((notify) => notify())),
  ];
}
