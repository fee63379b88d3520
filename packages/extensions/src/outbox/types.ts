// The entry point exports only `Outbox`. The types in its members are aliases that this file does not export either,
// because a user's declaration file can spell those out, where it would have to import any other.
import type { Source } from "lumenflux";

/** A store's wrapper, or a class store. */
export interface AnyStore {
  readonly id: string;
  getState(): unknown;
}

type SnapshotOf<Store extends AnyStore> = Store extends Source<infer Value> ? Value : ReturnType<Store["getState"]>;

/** The second argument of `createOutbox`. */
export type OutboxOptions<Data> = {
  /**
   * What ends a mutation that the server has accepted. With `"reply"`, the default, its `confirm` runs. With `"push"` it
   * stays applied until a push includes it, or a pull has begun after its reply.
   */
  confirmBy?: "reply" | "push";
} & (
  | {
      /** Fetches the server's data for `outbox.pull()`. */
      pull: (signal: AbortSignal) => Data | PromiseLike<Data>;
      /** Sends the actions that store that data, as one transaction. Usually an action helper. */
      onPull: (data: Data) => void;
    }
  | { pull?: undefined; onPull?: undefined }
);

/** The second argument of a mutation's `send`. */
type SendContext = {
  /** Unique to this mutation, and the same through retries and reloads. The server runs each id once. */
  id: string;
  /** Fires when the mutation is discarded, or the outbox is reset or turned off. */
  signal: AbortSignal;
  /**
   * Names the id that the server has given to a record. With the reply, it replaces the temporary one in the inputs of
   * this mutation, of the pending ones, and of later calls. Every equal string is replaced, so `temporary` must be
   * unique, as a UUID is.
   */
  replaceId: (temporary: string, real: string | number) => void;
};

// The function that `undo` returns gives `void`. Otherwise a mutation that is its own opposite would need an annotation.
/** The second argument of `outbox.mutation`. */
type MutationOptions<Input, Reply> = {
  /**
   * Sends the actions that make the change, which run as one transaction. It runs again whenever the state under it
   * changes, so it and those handlers must be synchronous and pure: ids and times belong in the input.
   */
  apply: (input: Input) => void;
  /** Makes the request. Throw a `Rejection` if the server refuses the change. Any other error is retried. */
  send: (input: Input, context: SendContext) => Reply | PromiseLike<Reply>;
  /** Sends the actions that store an accepted change. The default is `apply(input)`. */
  confirm?: (reply: Reply, input: Input) => void;
  /** Gives a key. A call replaces the last mutation in the queue if that has the same name and key, and is unsent. */
  coalesce?: (input: Input) => unknown;
  /**
   * Makes the mutation a step for `createHistory`. It is called just before the mutation is first applied, and may read
   * the views. It returns a function that makes the opposite mutation.
   */
  undo?: (input: Input) => () => void;
};

/** One call of a mutation. */
type Item = {
  readonly id: string;
  readonly name: string;
  readonly input: unknown;
};

type RejectedItem = Item & {
  readonly error: Error;
};

/** An outbox's snapshot. */
type Snapshot = {
  /** `"waiting"` means that a request has failed and will be tried again. */
  readonly status: "idle" | "sending" | "waiting";
  /** Why the last request failed, until one succeeds. */
  readonly error: unknown;
  /** The mutations that are not yet confirmed, in the order in which they are applied and sent. */
  readonly pending: readonly Item[];
  /** The mutations that the server has refused. Each stays until it is discarded. */
  readonly rejected: readonly RejectedItem[];
};

type Call<Input, Reply> = unknown extends Input
  ? (input?: Input) => Promise<Reply>
  : undefined extends Input
    ? (input?: Input) => Promise<Reply>
    : (input: Input) => Promise<Reply>;

/**
 * What `createOutbox` returns. Its methods are safe to pass around unbound.
 *
 * @example
 * ```ts
 * import type { Outbox } from "lumenflux/outbox";
 *
 * const countUnsaved = (outbox: Outbox) => outbox.getSnapshot().pending.length;
 * ```
 */
export interface Outbox<Store extends AnyStore = never> extends Source<Snapshot> {
  /** A source of one of its stores, with the pending mutations applied. */
  readonly view: <Listed extends Store>(store: Listed) => Source<SnapshotOf<Listed>>;
  /**
   * Defines a kind of change, and returns the function that makes one. On an idle dispatcher the views have changed
   * when that function returns. Its promise resolves with the server's reply, or rejects, and may be ignored.
   *
   * @param name - Is saved with each pending mutation, so keep it from one release of your application to the next.
   */
  readonly mutation: <Input = void, Reply = unknown>(
    name: string,
    options: MutationOptions<Input, Reply>,
  ) => Call<Input, Reply>;
  /**
   * Fetches the server's data with the option `pull`, and gives it to `onPull`. It never overlaps a request, and waits
   * for one whose outcome is unknown, so the data holds every accepted mutation and no other.
   */
  readonly pull: () => Promise<void>;
  /**
   * Runs the actions that store a push, as one transaction.
   *
   * @param options - `includes` is the id of the newest mutation that the data contains. That mutation and those before
   * it stop being applied in the same cycle, and skip `confirm`. An id that is not pending here is ignored.
   */
  readonly receive: (sendActions: () => void, options?: { includes?: string | null | undefined }) => Promise<void>;
  /**
   * Saves the queue in IndexedDB from now on, under a key such as the user's id. It resolves once the mutations that
   * earlier pages left under that key are back. A failure of the storage goes to `dispatcher.onError`.
   */
  readonly open: (key: string) => Promise<void>;
  /** Ends the wait after a failed request. */
  readonly retry: () => void;
  /** Removes a rejected mutation from the list, or drops a pending one. */
  readonly discard: (id: string) => void;
  /** Stops everything for good. What is saved stays for the next `open`. */
  readonly off: () => void;
}

export type OutboxState = Snapshot;
export type Mutation = Item;
export type RejectedMutation = RejectedItem;

/** A mutation's options, whatever its types. */
export type Definition = MutationOptions<unknown, unknown>;
