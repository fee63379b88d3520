// How a run sends a job: an action by one of the ways there are, or a transaction with all that is in it.
import { errorOf } from "./words.js";

/** `context` is the `this` of the handler that sends it, if one does. */
export function sendJob(run, index, context) {
  const call = run.calls[index];

  /** `part` is that of a `dispatch`'s action. A transaction's promise has none. */
  function watch(promise, part) {
    const id = call.promises.push({ part }) - 1;
    promise.then(
      () => run.log("resolved", index, { id }),
      (error) => run.log("rejected", index, { id, error }),
    );
  }

  function sendAction(action) {
    const { type, name, owner, sender, part } = action;
    const payload = { index, part };
    const byType = sender === "dispatcher" || run.unregistered.has(owner);
    if (context && action.bound) {
      const byHelper = sender === "helper" && !byType;
      call.ways.add(byHelper ? "sendAction(helper)" : "sendAction(type)");
      context.sendAction(byHelper ? run.helperOf(action) : type, payload);
    } else if (byType) {
      call.ways.add("dispatcher.dispatch");
      run.dispatcher.dispatch({ type, ...payload });
    } else if (sender === "dispatch" && owner !== undefined) {
      call.ways.add("store.dispatch");
      watch(run.wrappers[owner].dispatch(name, payload), part);
    } else {
      call.ways.add(owner === undefined ? "a defined action" : "a store's helper");
      run.helperOf({ ...action, scoped: true })(payload);
    }
  }

  function sendTransaction({ items, ending, named, ignored }) {
    function fn() {
      for (const item of items) (item.caught ? sendAndCatch : send)(item);
      if (ending === "throws") throw errorOf(`function ${index} threw`);
      return ending === "promise" ? Promise.resolve() : undefined;
    }
    const promise = run.library.transaction(fn, named ? { type: "checkout" } : undefined);
    if (!ignored) watch(promise);
  }

  function sendAndCatch(item) {
    try {
      send(item);
    } catch (error) {
      call.caught.push(error.code);
    }
  }

  const send = (item) => (item.kind === "action" ? sendAction(item) : sendTransaction(item));
  send(run.program.jobs[index].item);
}
