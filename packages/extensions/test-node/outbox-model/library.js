// The library as a run sees it. A fault wraps the public API, so that it holds however the source is arranged.
import * as core from "lumenflux";
import { createHistory } from "lumenflux/history";
import { Rejection, createOutbox } from "lumenflux/outbox";

export const library = { ...core, Rejection, createHistory, createOutbox };

/**
 * The library with a fault. `plant` is called for each outbox, and is given `real`, which has the `stores` and the
 * `options`, and gets the `outbox` once that exists. It may return any of these:
 *
 * - `options` and `outbox`: members that replace the real ones.
 * - `definition(definition, name)`: members that replace those of a mutation's definition.
 * - `call(input, call, definition)`: stands around each call of a mutation.
 * - `view(data)`: what the views show in place of `data`, which is `{ todos, total }`.
 * - `history(snapshot)`: what the history says in place of `snapshot`.
 */
export function libraryWith(plant) {
  const faults = new WeakMap();

  function createFaultyOutbox(stores, options) {
    const real = { stores, options };
    const fault = plant(real);
    const outbox = (real.outbox = createOutbox(stores, { ...options, ...fault.options }));

    function mutation(name, definition) {
      const call = outbox.mutation(name, { ...definition, ...fault.definition?.(definition, name) });
      return fault.call ? (input) => fault.call(input, call, definition) : call;
    }

    function view(store) {
      const part = store === stores[0] ? "todos" : "total";
      const show = (todos, total) => (fault.view?.({ todos, total }) ?? { todos, total })[part];
      return core.derive([...stores.map(outbox.view), outbox], show);
    }

    const faulty = { ...outbox, mutation, view, ...fault.outbox };
    faults.set(faulty, fault);
    return faulty;
  }

  function createFaultyHistory([outbox]) {
    const history = createHistory([outbox]);
    const getSnapshot = () => faults.get(outbox).history?.(history.getSnapshot()) ?? history.getSnapshot();
    return { ...history, getSnapshot };
  }

  return { ...library, createOutbox: createFaultyOutbox, createHistory: createFaultyHistory };
}
