// Keys by which the packages tell each other what users have no need of. Another copy of Lumenflux on the page may be
// of another release, so each is as permanent as a public name.

/** On the global object: what all copies have in common, as core/src/types/copy.ts describes it. */
export const SHARED: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.copies");

/** On an action helper: the type of its action. */
export const ACTION_TYPE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.actionType");

/** On the global object, for the development build: how the playground follows each job from its sender. */
export const BIND_JOB: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.bindJob");

/** On the global object: the functions to call after any source may have changed. `toSignal` adds one. */
export const ON_CHANGE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.onChange");

/** On a dispatcher, while an optimistic change may be rejected: the `Journal` that all copies then use. */
export const JOURNAL: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.journal");

/** On an outbox: the `OutboxLink` by which a history makes steps of its mutations. */
export const OUTBOX_LINK: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.outboxLink");

/** On a subscriber's callback: the view that it serves. It is set in any build, as the devtools may be loaded later. */
export const VIEWER: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.viewer");

export interface Viewer {
  /** The element, or whatever else renders. A React hook cannot know its component, and has none. */
  host?: object | undefined;
  /** How often an event has brought it a new value. */
  updates: number;
}

/** On a subscriber's callback that serves others, as that of `focus` does: a function that lists them. */
export const RELAYS_TO: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.relaysTo");

export interface ViewerCallback {
  (state: never): void;
  [VIEWER]?: Viewer | undefined;
  [RELAYS_TO]?: (() => readonly ViewerCallback[]) | undefined;
}

/** A method of a dispatcher: the wiring of the stores with these ids, or else of all. */
export const WIRING: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.wiring");

export interface StoreWiring {
  readonly id: string;
  /** The action types that it answers, each with the names of its handlers. `null` stands for a `dispatchHandler`. */
  readonly handles: readonly (readonly [type: string | null, handler: string | undefined])[];
  /** A class store declares none. */
  readonly events: Readonly<Record<string, string>> | undefined;
  readonly subscribers: readonly (readonly [event: string, callback: ViewerCallback])[];
}

/** On the callback by which an outbox follows its own queue: the `OutboxProbe` that the devtools look for. */
export const OUTBOX_PROBE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.outboxProbe");

interface ProbedStore<State = unknown> {
  readonly id: string;
  getSnapshot(): State;
}

export interface OutboxProbe {
  /** The public object. */
  readonly outbox: {
    getSnapshot(): { readonly status: "idle" | "sending" | "waiting"; readonly error: unknown };
    view(store: never): { getSnapshot(): unknown };
    retry(): void;
    discard(id: string): void;
  };
  readonly queue: ProbedStore<ProbedQueue>;
  readonly stores: readonly ProbedStore[];
  /** The present view of each store, whatever time travel shows. */
  readViews(): readonly unknown[];
}

/** The state of the store that holds an outbox's queue. Trace files hold it too. */
export interface ProbedQueue {
  readonly entries: readonly {
    readonly mutation: {
      readonly id: string;
      readonly name: string;
      readonly input: unknown;
      readonly error?: unknown;
    };
    readonly stage: "queued" | "sent" | "answered" | "rejected";
    readonly isIncluded?: boolean;
  }[];
  readonly isWaiting: boolean;
  readonly error: unknown;
}
