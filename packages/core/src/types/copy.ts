// How the copies of Lumenflux on one page talk to each other. They may be of different releases, whose engines look
// nothing alike, so this is as permanent as a public name: a member may be added, as an optional one, and none changed.
import type { SharedSending } from "../../../common/dist/sending.js";
import type { Definition } from "./erased.js";
import type { Origin } from "./origin.js";
import type { CycleRecord } from "./record.js";

/** What one copy does for the others. Each method answers `undefined` for an object that is not its own. */
export interface Copy {
  /** The dispatcher of a store, of a handler's `this` or of an action's `home`, or the dispatcher itself. */
  dispatcherOf(scope: object): object | undefined;
  register(dispatcher: object, definition: Definition): object | undefined;
  isRemoved(store: object): boolean | undefined;
  helperFor(dispatcher: object, type: string): object | undefined;
  originOf(source: object): Origin | undefined;
  serverStateOf(source: object): { readonly state: unknown } | undefined;
  initialStateOf(store: object): { readonly state: unknown } | undefined;
  /** Puts all that is sent into this list, until it is called with none. */
  collect(into: Collected[] | undefined): void;
}

/** Each store's first error, by id, or `undefined` for success. */
export type Verdict = Map<string, unknown> | undefined;

/** An action that a transaction's function has sent. */
export interface Collected {
  readonly type: string;
  /** The same object for all actions of one dispatcher. */
  readonly home: object;
  /** Settles the promise of its `dispatch`, if it has one. */
  conclude(verdict: Verdict): void;
  report(error: unknown): void;
  /**
   * Queues actions of its own `home` as one cycle. Another copy may ignore `onRecord`, which gets the cycle's record.
   */
  sendAll(
    actions: Collected[],
    type: string,
    conclude: (verdict: Verdict) => void,
    onRecord?: (record: CycleRecord) => void,
  ): void;
}

export interface Shared extends SharedSending {
  readonly copies: Set<Copy>;
  /** The outermost transaction, while its function runs. */
  open?: OpenTransaction | undefined;
}

export interface OpenTransaction {
  readonly sent: Collected[];
  readonly outcome: Promise<void>;
  /** Throws. A copy that is not among the `copies` calls this in place of sending an action by itself. */
  refuse(type: string): never;
  /** An action that was taken back. It tells which dispatcher an error belongs to. */
  refused?: Collected | undefined;
}
