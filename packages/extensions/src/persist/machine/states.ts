// The states of persistence, and all their transitions. There are three independent machines: persister.ts
// holds the `Phase`, page.ts the `PageState`, and reconciler.ts the `DataState`.
//
//   Phase       waiting ──▶ opening ──▶ running          any of them ── off ──▶ stopped
//
//   PageState   open ── pagehide ──▶ away ── pageshow ──▶ returning ── the key has been read ──▶ open
//
//   DataState   ┌─ found ─────── load, while newer data waits ────────▶ behind ─────────────┐
//               │   ▲ └───────── load, or empty read ─────────┐         ▲  │ load, match,   │
//         reset │   │ new data                                ▼ new data│  │ or empty read  │
//               ├─ unread ────── empty or unchanged read ─▶ current ────┘  │                │ reset
//               │                                     reset │ ▲ ▲──────────┘                │
//               ▼                                           ▼ │ write, or match             │
//              resetUnread ───── any read, or load ───────▶ reset ◀─────────────────────────┘
//
// A read that fails changes no state, and no write follows it. So saved data that is unusable is never overwritten.
import type { SavedData } from "../data/types.js";
import type { MaybeAsync } from "../maybe-async.js";
import type { ReadResult } from "../storages/backend.js";

/** How far one call of `persist` has come. `previous` is the call that it replaces, as after a hot reload. */
export type Phase<Reconciler, Persister> =
  /** Waits for the store's `init`, a change of key, or the last write of `previous`. A failed `init` ends here. */
  | { name: "waiting"; reconciler?: never; previous: Persister | undefined }
  /** The first read and its load are under way, and the store's actions wait. */
  | { name: "opening"; reconciler: Reconciler; previous?: never }
  | { name: "running"; reconciler: Reconciler; previous?: never }
  /** After `off()` or `unregister()`. It keeps what the phase before it had, for a later call to take over. */
  | ({ name: "stopped"; reconciler?: Reconciler; previous?: Persister | undefined } & Stopped);

/** Whether `off()` came before `running`, and the result of the last write. */
type Stopped = { wasStarting: boolean; isSaved: MaybeAsync<boolean> };

export const isStarting = <R, P>(phase: Phase<R, P>): boolean =>
  phase.name === "stopped" ? phase.wasStarting : phase.name !== "running";

export const afterWaiting = <R, P>(reconciler: R): Phase<R, P> => ({ name: "opening", reconciler });

export const afterOpening = <R, P>(phase: Phase<R, P>): Phase<R, P> =>
  phase.name === "opening" ? { ...phase, name: "running" } : phase;

export function afterOff<R, P>(phase: Phase<R, P>, isSaved: MaybeAsync<boolean>): Phase<R, P> {
  return { ...phase, name: "stopped", wasStarting: isStarting(phase), isSaved };
}

/** A page is `away` while it closes or is in the back/forward cache, and `returning` until the key has been read. */
export type PageState = "open" | "away" | "returning";

export const afterPageHide = (): PageState => "away";
export const afterPageShow = (): PageState => "returning";
export const afterReturning = (page: PageState): PageState => (page === "away" ? page : "open");

/**
 * How the store stands to the saved data. The store may have unsaved changes in any of these states.
 *
 * - `unread`: no read has succeeded, so a write could destroy data that the store has never seen.
 * - `found`: the first read has given data, which waits to be loaded.
 * - `current`: the store has all saved data that it should have.
 * - `behind`: newer data, as from another tab, waits to be loaded.
 * - `reset`: a `dispatcher.reset()` has not been written yet. Saved data is the former user's, and is not loaded.
 * - `resetUnread`: the same, before the first load.
 */
export type DataState =
  | { readonly name: "unread" | "current" | "reset" | "resetUnread"; readonly incoming?: never }
  | { readonly name: "found" | "behind"; readonly incoming: SavedData };

export const isLoaded = ({ name }: DataState): boolean => ["current", "behind", "reset"].includes(name);

const isReset = ({ name }: DataState): boolean => name === "reset" || name === "resetUnread";

/** The first load is over, or was not needed, and no data waits. */
const withNoIncoming = (state: DataState): DataState => ({ name: isReset(state) ? "reset" : "current" });

export const afterNewData = (state: DataState, incoming: SavedData): DataState =>
  isReset(state) ? withNoIncoming(state) : { name: isLoaded(state) ? "behind" : "found", incoming };

/** @param followsTabs - Whether data that is saved after the first load is loaded too. */
export function afterRead(state: DataState, result: ReadResult, followsTabs: boolean): DataState {
  if (result.type === "changed") return followsTabs || !isLoaded(state) ? afterNewData(state, result.data) : state;
  return state.incoming && result.type !== "empty" ? state : withNoIncoming(state);
}

/** Newer data may have been read while the load of `loaded` waited in the queue. */
export const afterLoad = (state: DataState, loaded: SavedData): DataState =>
  state.incoming && state.incoming !== loaded ? { name: "behind", incoming: state.incoming } : withNoIncoming(state);

export const afterReset = (state: DataState): DataState => ({ name: isLoaded(state) ? "reset" : "resetUnread" });

/** A match: the storage has turned out to hold the store's state already. */
export const afterMatch = (): DataState => ({ name: "current" });

export const afterWrite = (state: DataState): DataState => (isReset(state) ? afterMatch() : state);
