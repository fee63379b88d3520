// Ties a store to its slot: when to load, when to save, and when to stop.
import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import { ignore, type Store } from "../shared/values.js";
import type { Settings } from "./codec.js";
import { Lane, andThen, isAsync, type MaybeAsync } from "./maybe-async.js";
import { isHidden, watchPage, type Page } from "./page.js";
import { Slot, type SlotHost } from "./slot.js";
import type { PersistStorage } from "./types.js";

/** How long a change waits for others to share its write, in milliseconds. */
const WRITE_DELAY = 100;
const LOAD = "@persist";

export class Link {
  readonly ready: Promise<void>;
  readonly #dispatcher: Dispatcher;
  readonly #store: Store;
  readonly #lane = new Lane(() => this.#reconcile());
  readonly #observer: Subscription;
  readonly #page: Page;
  /** Absent until the store has a state. */
  #slot: Slot | undefined;
  /** The committed state. `getState()` would show a running cycle's writes, and `getSnapshot()` a preview. */
  #state: unknown;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #flushing = false;
  /** Set while the store's actions wait for the first read. It lets them go on. */
  #release: (() => void) | undefined;
  /** Set by `off`: the outcome of the last write. */
  #closing: MaybeAsync<boolean> | undefined;
  /** The link that this one replaces, until its slot has been taken over. */
  #previous: Link | undefined;

  constructor(
    dispatcher: Dispatcher,
    store: Store,
    storage: PersistStorage,
    settings: Settings,
    setError: SlotHost["setError"],
    previous?: Link,
  ) {
    this.#dispatcher = dispatcher;
    this.#store = store;
    if (previous && previous.#previous) {
      // It was still waiting for the link before it, which is the one with something to hand over.
      void previous.off();
      previous = previous.#previous;
    }
    this.#previous = previous;
    this.#observer = dispatcher.observe((cycle) => this.#onCycle(cycle));
    this.#page = watchPage(
      settings.key,
      () => void this.#lane.run(),
      () => this.#onHide(),
    );
    const host: SlotHost = {
      state: () => this.#state,
      load: () => void this.#load(),
      announce: () => this.#page.announce(),
      setError,
    };
    const open = (): MaybeAsync<boolean> => {
      const states = dispatcher.snapshot();
      if (this.#closing !== undefined || !Object.hasOwn(states, store.id)) return false;
      this.#state = states[store.id];
      const inherited = previous && previous.#store === store ? previous.#slot : undefined;
      this.#slot = new Slot(storage, settings, host, inherited);
      this.#previous = previous = undefined;
      return this.#slot.open();
    };
    // A failed `init` has been reported by the core.
    const whenReady = (): MaybeAsync<void> =>
      Object.hasOwn(dispatcher.snapshot(), store.id) ? undefined : store.ready?.catch(ignore);

    const found = this.#lane.waitFor(andThen(andThen(previous?.off(), whenReady), open));
    this.ready = isAsync(found) ? this.#load(found) : found ? this.#load() : Promise.resolve();
  }

  async flush(): Promise<boolean> {
    if (this.#release) await this.ready;
    if (this.#closing !== undefined) return this.#closing;
    this.#flushing = true;
    return this.#lane.run();
  }

  off(): MaybeAsync<boolean> {
    if (this.#closing !== undefined) return this.#closing;
    this.#closing = false;
    this.#observer.off();
    this.#release?.();
    // Nothing can have changed while the store's actions waited.
    return (this.#closing = andThen(this.#release ? false : this.#lane.run(), (saved) => {
      this.#page.close();
      return saved;
    }));
  }

  /** Given a read that is under way, holds the store's actions until that is over or `off` is called. */
  #load(read?: PromiseLike<unknown>): Promise<void> {
    const update = (state: unknown): unknown =>
      this.#slot && this.#closing === undefined ? this.#slot.propose(state) : state;
    const released = read && Promise.race([read, new Promise<void>((resolve) => (this.#release = resolve))]);
    return this.#dispatcher.load(this.#store, released?.then(() => update) ?? update, { type: LOAD }).catch(ignore);
  }

  #onCycle({ type, failed, stores }: CycleRecord): void {
    if (failed || !this.#slot || !stores.some(({ id }) => id === this.#store.id)) return;
    this.#state = this.#store.getState();
    if (type === LOAD) {
      this.#release = undefined;
      this.#slot.confirm();
    }
    if (this.#timer !== undefined) return;
    this.#timer = setTimeout(() => void this.#lane.run(), WRITE_DELAY);
    // A hidden page may be frozen or closed before any timer fires.
    if (isHidden()) queueMicrotask(() => this.#onHide());
  }

  #onHide(): void {
    if (this.#closing === undefined) void this.#lane.waitFor(this.#slot?.writeInHaste());
    this.#stopTimer();
    void this.#lane.run();
  }

  #reconcile(): MaybeAsync<boolean> {
    const create = this.#flushing;
    this.#flushing = false;
    this.#stopTimer();
    return this.#slot?.reconcile(create) ?? false;
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
