import { askCopies } from "./copies.js";
import { ownInitialStateOf, ownOriginOf, ownServerStateOf } from "./store/provenance.js";
import type { Origin } from "./types/origin.js";
import type { Source, StateOf } from "./types/source.js";

type Store<State = unknown> = { readonly id: string; getState(): State };

/**
 * Where the state that views now see came from. A derived value answers for its input that changed last. Any other
 * source that is no registered store gives `undefined`.
 *
 * @example
 * ```ts
 * import { originOf, registerStore } from "lumenflux";
 *
 * const search = registerStore({ init: () => "", actions: {} });
 * search.subscribeTo.All((text) => {
 *   if (originOf(search) !== "time-travel") void fetch(`/teas?${new URLSearchParams({ text })}`);
 * });
 * ```
 */
export const originOf = (source: Source | Store): Origin | undefined =>
  ownOriginOf(source) ?? askCopies((copy) => copy.originOf(source));

/**
 * What `dispatcher.hydrate` last gave a store, whatever has happened since, or what a derived value makes of that.
 * It is `undefined` if there was no such call. A binding to a view library shows this in the render that hydrates.
 *
 * @example
 * ```ts
 * import { serverStateOf, type Source } from "lumenflux";
 *
 * function getServerSnapshot(source: Source) {
 *   const server = serverStateOf(source);
 *   return server ? server.state : source.getSnapshot();
 * }
 * ```
 */
export const serverStateOf = <From extends Source | Store>(
  source: From,
): { readonly state: StateOf<From> } | undefined =>
  (ownServerStateOf(source) ?? askCopies((copy) => copy.serverStateOf(source))) as never;

/**
 * Runs a store's `init` again and returns what it gives, which is a promise if it is async. The store is not changed.
 *
 * @example
 * ```ts
 * import { dispatcher, initialStateOf, registerStore } from "lumenflux";
 *
 * const notes = registerStore({ id: "notes", init: () => ["Welcome"], actions: {} });
 * await dispatcher.restore({ notes: await initialStateOf(notes) });
 * ```
 */
export const initialStateOf = <State>(store: Store<State>): State | Promise<State> =>
  (askCopies((copy) => copy.initialStateOf(store)) ?? { state: ownInitialStateOf(store) }).state as State;
