import { transaction } from "lumenflux";
import { OUTBOX_LINK, OUTBOX_PROBE, type OutboxProbe } from "../../../common/dist/keys.js";
import {
  type StoreSource,
  addCompanion,
  onResetOf,
  reportFrom,
  wrapperOf,
} from "../../../core/dist/primitives/companion.js";
import { transactionInTurn } from "../../../core/dist/primitives/in-turn.js";
import { invalidOption, withCode } from "../shared/errors.js";
import { callMutation } from "./call.js";
import { checks } from "./checks.js";
import { EMPTY, mapMutations, markIncluded } from "./queue.js";
import { Sender } from "./sender.js";
import { Session, type Setup } from "./session.js";
import { createStatus } from "./status.js";
import type { AnyStore, Definition, Outbox, OutboxOptions } from "./types.js";
import { createLink } from "./undo.js";
import { checkDefinition, checkName, checkOptions } from "./validate.js";
import { Views } from "./views.js";

/**
 * Sends changes to a server, in order, and shows them at once. The stores hold only what the server has confirmed, the
 * outbox holds the pending mutations, and `outbox.view(store)` is the store with those applied. So nothing is ever
 * rolled back: a rejected mutation leaves the list, and the view is computed without it.
 *
 * @param stores - The stores that views are computed from, all of one dispatcher. Any other store that follows a
 * mutation's actions does so once, when the mutation is confirmed.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { createOutbox, Rejection } from "lumenflux/outbox";
 *
 * const likes = registerStore({
 *   localActions: true,
 *   init: () => 0,
 *   actions: {
 *     add(count: number) {
 *       this.update((total) => total + count);
 *     },
 *   },
 * });
 * const outbox = createOutbox([likes]);
 * const like = outbox.mutation("like", {
 *   apply: likes.actions.add,
 *   async send(count, { id, signal }) {
 *     const headers = { "Idempotency-Key": id };
 *     const response = await fetch("/likes", { method: "POST", body: String(count), headers, signal });
 *     if (response.status === 403) throw new Rejection("You cannot like your own post");
 *     if (!response.ok) throw new Error(response.statusText);
 *   },
 * });
 * like(1);
 * outbox.view(likes).getSnapshot(); // 1
 * ```
 */
export function createOutbox<Store extends AnyStore, Data = unknown>(
  stores: readonly Store[],
  options?: OutboxOptions<Data>,
): Outbox<Store>;
export function createOutbox(stores: readonly AnyStore[], options: OutboxOptions<unknown> = {}): Outbox<AnyStore> {
  checkOptions(stores, options);
  const wrappers = [...new Set(stores.map(wrapperOf))];
  const create = (): [Outbox<AnyStore>, Setup] => {
    const queue = addCompanion(wrappers, "@outbox", EMPTY);
    const definitions = new Map<string, Definition>();
    const views = new Views(wrappers, queue, definitions);
    const report = (error: unknown): void => reportFrom(queue, error);
    const setup = { queue, views, definitions, report, options };
    return [connect(wrappers, setup), setup];
  };
  const [outbox, setup] = checks.keepAcrossHotUpdates?.(wrappers, create) ?? create();
  setup.options = options;
  return outbox;
}

/** Makes the public object, which passes each call on to the present session. */
function connect(stores: readonly StoreSource[], setup: Setup): Outbox<AnyStore> {
  const { queue, views, definitions } = setup;
  let session = new Session(setup);
  let sender = new Sender(session);

  /** Whether a reset has been called since a key was last opened. It may still be waiting for its turn. */
  let mayBeResetting = false;

  function startNextSession(): void {
    session.end();
    session = new Session(setup);
    sender = new Sender(session);
  }

  function onReset(): void {
    mayBeResetting = true;
    startNextSession();
  }

  function open(key: string): Promise<void> {
    mayBeResetting = false;
    if (session.savedQueue && session.savedQueue.key !== key && !setup.isOff) startNextSession();
    return session.open(key);
  }

  /** A reset that has to wait ends the session again when it runs, so the key is opened behind it. */
  async function openAfterReset(key: string): Promise<void> {
    let opened: Promise<void> | undefined;
    await transactionInTurn(queue, "@outbox/opened", () => void (opened = open(key)));
    await opened;
  }

  function onQueueChange(): void {
    void session.savedQueue?.save();
    sender.wake();
  }

  const subscriptions = [onResetOf(queue, onReset), queue.subscribeTo.All(onQueueChange)];

  function define(name: string, definition: Definition): (input: unknown) => Promise<unknown> {
    checkDefinition(name, definition);
    if (!checks.isHotUpdate?.(setup, name) && definitions.has(name)) {
      throw withCode("already-registered", new Error(`The outbox already has a mutation "${name}"`));
    }
    definitions.set(name, definition);
    // Pending mutations of this name become new objects, so that the views apply them afresh and the sender goes on.
    if (session.read().entries.some(({ mutation }) => mutation.name === name)) {
      void session.update("defined", name, (state) => mapMutations(state, (mutation) => ({ ...mutation })));
    }
    return (input) => callMutation(session, name, input);
  }

  const outbox: Outbox<AnyStore> = {
    ...createStatus(setup),
    mutation: define as never,
    view(store) {
      const source = views.sources[stores.indexOf(wrapperOf(store))];
      if (!source) throw invalidOption(`Store "${store.id}" has no view: add it to the list given to createOutbox()`);
      return source as never;
    },
    pull() {
      if (!setup.options.pull) throw invalidOption("outbox.pull() needs the options pull and onPull of createOutbox()");
      return sender.pull();
    },
    receive(sendActions, { includes } = {}) {
      const sendAll = (): void => {
        void transaction(sendActions);
        if (includes) session.sendUpdate("included", includes, (state) => markIncluded(state, includes));
      };
      return transaction(sendAll, { type: "@receive" });
    },
    open(key) {
      checkName(key, "outbox.open() takes a key");
      return mayBeResetting ? openAfterReset(key) : open(key);
    },
    retry: () => sender.retry(),
    discard: (id) => sender.discard(id),
    off() {
      setup.isOff = true;
      for (const subscription of subscriptions) subscription.off();
      session.end();
      queue.unregister();
    },
  };
  onQueueChange[OUTBOX_PROBE] = { outbox, queue, stores, readViews: () => views.readViews() } satisfies OutboxProbe;
  return Object.assign(outbox, { [OUTBOX_LINK]: createLink(setup) });
}
