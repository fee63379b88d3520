// Ties a store to its slot: when to load, when to save, and when to stop.
import type { CycleRecord, Subscription } from "lumenflux";
import { ignore, isRegistered } from "../shared/values.js";
import { Cell } from "./cell.js";
import { checks } from "./checks.js";
import type { Ledger } from "./ledger.js";
import { Lane, andThen, attempt, isAsync, type MaybeAsync } from "./maybe-async.js";
import { isHidden, watchPage, type Page } from "./page.js";
import type { Claim } from "./settings.js";
import { Slot, type SlotHost } from "./slot.js";

type Update = (state: unknown) => unknown;

/** How long a change waits for others to share its write, in milliseconds. */
const WRITE_DELAY = 100;
const LOAD = "@persist";

export class Link {
  ready!: Promise<void>;
  readonly #ledger: Ledger;
  readonly #claim: Claim;
  readonly #host: SlotHost;
  readonly #lane = new Lane(() => this.#reconcile());
  readonly #observer: Subscription;
  readonly #page: Page;
  /** Absent until the store has a state, and another key's data is out of it. */
  #slot: Slot | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #flushing = false;
  /** Set while the first load waits for a read, or for its place in the queue. */
  #isStarting = false;
  /** Each lets the store's actions go on, which are waiting for a read. */
  readonly #releases = new Set<() => void>();
  /** Set by `off`: the outcome of the last write. */
  #closing: MaybeAsync<boolean> | undefined;
  /** The link that this one replaces, until its slot has been taken over. */
  #previous: Link | undefined;

  constructor(ledger: Ledger, claim: Claim, setError: SlotHost["setError"], previous: Link | undefined) {
    this.#ledger = ledger;
    this.#claim = claim;
    if (previous && previous.#previous) {
      // It was still waiting for the link before it, which is the one with something to hand over.
      void previous.off();
      previous = previous.#previous;
    }
    this.#previous = previous;
    this.#host = { load: () => void this.#load(), announce: () => this.#page.announce(), setError };
    this.#observer = ledger.dispatcher.observe((cycle) => this.#onCycle(cycle));
    this.#page = watchPage(claim.settings.key, {
      onChange: () => void this.#lane.run(),
      onHide: () => this.#onHide(),
      onReturn: () => this.#onReturn(),
    });
  }

  start(): void {
    const { dispatcher } = this.#ledger;
    const handedOver = this.#previous?.off();
    if (!this.#ledger.predecessorsOf(this.#claim).length) this.ready = this.#begin(handedOver);
    else {
      this.#isStarting = true;
      // The actions that are queued by now were meant for the former key, so the change waits for its place.
      this.ready = new Promise((resolve) => void dispatcher.restore(() => void resolve(this.#changeKey(handedOver))));
    }
    void this.ready.then(() => (this.#isStarting = false));
  }

  async flush(): Promise<boolean> {
    if (this.#isStarting) await this.ready;
    if (this.#closing !== undefined) return this.#closing;
    checks.flushing?.(this.#ledger, this.#claim);
    this.#flushing = true;
    const setbacks = this.#slot?.setbacks;
    return (await this.#lane.run()) && this.#slot?.setbacks === setbacks;
  }

  off(): MaybeAsync<boolean> {
    if (this.#closing !== undefined) return this.#closing;
    this.#closing = false;
    this.#ledger.end(this.#claim);
    this.#observer.off();
    for (const release of this.#releases) release();
    // Nothing can have changed while the store's actions waited for the first read.
    const isUntouched = this.#isStarting && !this.#slot?.isLoaded;
    return (this.#closing = andThen(isUntouched ? false : this.#lane.run(), (saved) => {
      this.#page.close();
      return saved;
    }));
  }

  /** Takes the data of former keys out of the store, and begins. If `init` fails, nothing is loaded or saved. */
  #changeKey(handedOver: MaybeAsync<unknown>): Promise<void> {
    const { dispatcher, store } = this.#ledger;
    if (this.#closing !== undefined) return Promise.resolve();
    const eviction = attempt<Update>(
      () => this.#ledger.evict(this.#ledger.predecessorsOf(this.#claim)),
      (error) => Promise.reject(error as Error),
    );
    const evicted = dispatcher.load(store, eviction, { type: LOAD, origin: "reset" });
    if (!isAsync(eviction)) return this.#begin(handedOver, eviction);
    const unchanged: Update = (state) => state;
    return this.#begin(Promise.all([handedOver, evicted]), unchanged);
  }

  /** @param evict - With a change of key, what that does to the state. It may not have been committed yet. */
  #begin(before: MaybeAsync<unknown>, evict?: Update): Promise<void> {
    const ledger = this.#ledger;
    const whenReady = (): MaybeAsync<void> => (ledger.committed() ? undefined : ledger.store.ready);
    // A failed `init` has been reported by the core.
    const opened = attempt(
      () => andThen(andThen(before, whenReady), () => this.#open(evict)),
      () => false,
    );
    const found = this.#lane.waitFor(opened);
    this.#isStarting = isAsync(found);
    return isAsync(found) ? this.#load(found) : found ? this.#load() : Promise.resolve();
  }

  #open(evict: Update | undefined): MaybeAsync<boolean> {
    const [ledger, previous] = [this.#ledger, this.#previous];
    const { settings, storage } = this.#claim;
    const committed = ledger.committed();
    if (this.#closing !== undefined || !committed) return false;
    const state = evict ? evict(committed.state) : committed.state;
    const defaults = ledger.defaults(state);
    const inherited = previous && previous.#ledger === ledger && !evict ? previous.#slot : undefined;
    const slot = new Slot(new Cell(storage, settings), settings, this.#host, defaults, state, inherited);
    this.#slot = slot;
    this.#previous = undefined;
    return andThen(slot.open(), (found) => {
      checks.opened?.(ledger.dispatcher, settings, slot, defaults.state);
      return found;
    });
  }

  /** Given a read that is under way, holds the store's actions until that is over or `off` is called. */
  #load(read?: PromiseLike<unknown>): Promise<void> {
    const update: Update = (state) => (this.#slot && this.#closing === undefined ? this.#slot.propose(state) : state);
    const held =
      read &&
      new Promise<Update>((resolve) => {
        const release = (): void => {
          this.#releases.delete(release);
          resolve(update);
        };
        this.#releases.add(release);
        read.then(release, release);
      });
    return this.#apply(held ?? update, this.#slot?.isLoaded ? "tab" : "saved");
  }

  #apply(update: Update | PromiseLike<Update>, origin: "saved" | "tab"): Promise<void> {
    const { dispatcher, store } = this.#ledger;
    return dispatcher.load(store, update, { type: LOAD, origin }).catch(ignore);
  }

  #onCycle({ origin, type, failed, stores }: CycleRecord): void {
    const { dispatcher, store } = this.#ledger;
    const slot = this.#slot;
    const record = stores.find(({ id }) => id === store.id);
    // After `unregister`, a store that is not ours may have the id.
    if (failed || !slot || !record || !isRegistered(store)) return;
    if (origin === "server") {
      const update = slot.hydrate(record.after);
      if (update) void this.#apply(update, "saved");
    } else if (origin === "reset" && type !== LOAD) {
      this.#ledger.reset(record.after);
      slot.reset(record.after);
    } else slot.state = record.after;
    if (origin === "saved" || origin === "tab") slot.confirm();
    if (origin === "tab") checks.tookOver?.(dispatcher, this.#claim.settings, slot);
    this.#startTimer();
    // A hidden page may be frozen or closed before any timer fires.
    if (isHidden() || this.#page.isAway) queueMicrotask(() => this.#onHide());
  }

  #onHide(): void {
    const slot = this.#slot;
    const { isAway } = this.#page;
    if (slot && isAway) slot.catchesUp = true;
    const write = slot?.writeInHaste(isAway);
    if (write === undefined) void this.#lane.run();
    else {
      // No read is started here: one that is under way would keep the page out of the back/forward cache.
      void this.#lane.waitFor(write);
      if (isAsync(write)) this.#startTimer();
      // The page may not live to say that the write is done.
      if (slot!.isWriting) this.#page.announce(true);
    }
    if (slot && isAway) checks.leaving?.(this.#ledger.dispatcher, this.#claim.settings, slot);
  }

  /** A page from the back/forward cache takes over what has been saved meanwhile, as a reloaded one would. */
  #onReturn(): void {
    const slot = this.#slot;
    if (!slot) return;
    slot.catchesUp = true;
    const caughtUp = andThen(this.#lane.run(), () => void (slot.catchesUp = this.#page.isAway));
    if (isAsync(caughtUp)) void this.#load(caughtUp);
  }

  #reconcile(): MaybeAsync<boolean> {
    const create = this.#flushing;
    this.#flushing = false;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#slot?.reconcile(create) ?? false;
  }

  #startTimer(): void {
    if (this.#closing === undefined) this.#timer ??= setTimeout(() => void this.#lane.run(), WRITE_DELAY);
  }
}
