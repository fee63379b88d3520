// The rules for when the text under a key is read, kept or written.
import { Baseline, type Captured, type Defaults } from "./baseline.js";
import type { Cell } from "./cell.js";
import { decode } from "./codec.js";
import type { PersistError } from "./error.js";
import { andThen, attempt, type MaybeAsync } from "./maybe-async.js";
import type { Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import type { Takeover } from "./takeover.js";
import { Writes, withoutStamp, type Write } from "./writes.js";

/** What a slot needs from around it. */
export interface SlotHost {
  /** Asks for `slot.propose` to be run on the store. */
  load(): void;
  announce(): void;
  /** Takes the outcome of each try: its failure, or nothing. */
  setError(error?: PersistError): void;
}

export class Slot {
  /** The store's committed state. */
  state: unknown;
  /** Until the store has what was saved, or nothing was, a write would destroy data that it has never seen. */
  isLoaded = false;
  /** While set, what other pages have saved is taken over even without `sync`. */
  catchesUp = false;
  /** Saved data that the store has yet to take over. */
  incoming: Saved | undefined;
  /** How often changes that could not be written have given way to saved data. */
  setbacks = 0;
  readonly writes: Writes;
  readonly cell: Cell;
  /** The text in the storage, as last seen; `null` if there is none; `undefined` if it is unknown or unusable. */
  stored: string | null | undefined;
  readonly #settings: Settings;
  readonly #host: SlotHost;
  readonly #baseline: Baseline;
  /** The latest result of `propose`, until the store has committed it. */
  #proposal: (Takeover & { saved: Saved; lost: Write[] }) | undefined;
  /** Set from a reset until it has been written. Whatever is saved by then is the former user's. */
  #overrules = false;
  /** Writes that a hasty one has overtaken, and that may have landed on top of it. */
  #overtaken: string[] = [];

  /** `previous` served the same store and key before a hot reload. */
  constructor(cell: Cell, settings: Settings, host: SlotHost, defaults: Defaults, state: unknown, previous?: Slot) {
    this.cell = cell;
    this.#settings = settings;
    this.#host = host;
    this.state = state;
    const inherited = previous?.isLoaded && previous.#settings.version === settings.version ? previous : undefined;
    this.#baseline = new Baseline(settings, defaults, state, inherited && inherited.#baseline);
    this.writes = inherited ? inherited.writes : new Writes();
    this.stored = inherited && inherited.stored;
  }

  get isWriting(): boolean {
    return this.cell.underWay.length > 0;
  }

  /** The first read. Gives whether there is something to take over. */
  open(): MaybeAsync<boolean> {
    return andThen(
      this.#guard(() => andThen(this.#read(), () => true)),
      () => !!this.incoming,
    );
  }

  /**
   * Brings store and storage together: unsaved changes are written, and another tab's are taken over. With
   * `create`, an unchanged state is written too if nothing is saved. Gives whether that worked.
   */
  reconcile(create: boolean): MaybeAsync<boolean> {
    const decide = (): MaybeAsync<boolean> => {
      if (!this.isLoaded) {
        if (this.#baseline.differsFrom(this.state)) this.setbacks++;
        this.#host.load();
        return true;
      }
      const own = this.#baseline.capture(this.state);
      const isMissing = create && this.stored === null && (!!this.#baseline.own || !this.#baseline.defaults.isServers);
      // On a busy queue, older saved data may be about to commit. What is saved now then has to follow it.
      const isAboutToChange = this.#proposal && this.incoming;
      if (own.text === withoutStamp(this.stored) && !isAboutToChange) {
        this.#markClean(own);
        this.writes.forget(this.writes.lost);
        this.#overrules = false;
      } else if (own.text !== this.#baseline.text || isMissing || (this.incoming && this.writes.lost.length)) {
        return this.#save(own);
      } else if (this.incoming) this.#host.load();
      return true;
    };
    return this.#guard(() => andThen(this.#read(), decide));
  }

  /**
   * A closing page cannot wait for an async read, so this writes on the strength of the last one. It gives `undefined`
   * if it cannot, or the storage is not async.
   */
  writeInHaste(isLeaving: boolean): MaybeAsync<boolean> | undefined {
    const stored = this.stored;
    const captured = this.cell.isSlow && this.isLoaded && stored !== undefined && this.#baseline.tryCapture(this.state);
    if (!captured) return undefined;
    let outcome: MaybeAsync<boolean> = true;
    if (captured.text !== this.#baseline.text) {
      this.#overtaken.push(...this.cell.underWay);
      outcome = this.#guard(() => this.#save(captured));
    }
    if (isLeaving) this.cell.insure(stored);
    return outcome;
  }

  /**
   * The state with the incoming data in it. On a path that both have set, an unsaved change is the later one, and wins.
   * The core may ask twice and use either answer, so nothing counts as loaded before `confirm`.
   */
  propose(state: unknown): unknown {
    const saved = this.incoming;
    this.#proposal = saved && { ...this.#takeOver(state, saved), saved };
    return this.#proposal ? this.#proposal.merged : state;
  }

  /** To be called when a load has committed. */
  confirm(): void {
    const proposal = this.#proposal;
    if (!proposal || !Object.is(proposal.merged, this.state)) return;
    this.#proposal = undefined;
    this.isLoaded = true;
    this.#baseline.moveTo(proposal.theirs, proposal.saved);
    this.writes.forget(proposal.lost);
    if (this.incoming === proposal.saved) this.incoming = undefined;
  }

  /** To be called when a server's state has replaced the store's. It is no change to save, but the new defaults. */
  hydrate(server: unknown): ((state: unknown) => unknown) | undefined {
    const update = this.#baseline.hydrate(this.state, server);
    this.state = update ? update(server) : server;
    return update;
  }

  /** To be called when `dispatcher.reset` has replaced the state. That is saved as it is, and merged with nothing. */
  reset(state: unknown): void {
    this.#baseline.defaults = { state, isServers: false };
    this.state = state;
    this.#baseline.own = this.incoming = undefined;
    this.writes.forget();
    if (this.stored === null) return;
    this.#baseline.text = undefined;
    this.#overrules = true;
  }

  #read(): MaybeAsync<void> {
    const { started } = this.cell;
    const take = (text: string | null): MaybeAsync<void> => {
      if (this.cell.started !== started) return this.cell.settled().then(() => this.#read());
      if (text !== null && this.#overtaken.includes(text)) [this.stored, this.#baseline.text] = [text, undefined];
      this.#overtaken = [];
      if (text === null) {
        this.incoming = undefined;
        this.writes.read(text);
      }
      if (text === null || text === this.stored) {
        this.stored = text;
        this.isLoaded ||= !this.incoming;
        return;
      }
      this.stored = undefined;
      return andThen(decode(this.#settings, this.#baseline.defaults.state, text), (saved) => {
        this.stored = text;
        this.writes.read(text);
        if (this.#overrules) this.isLoaded = true;
        else if (this.#settings.sync || this.catchesUp || !this.isLoaded) this.incoming = saved;
      });
    };
    const forget = (error: unknown): never => {
      this.stored = undefined;
      throw error;
    };
    return andThen(
      attempt(() => this.cell.read(), forget),
      take,
    );
  }

  /** Writes the state, or with saved data coming in, both together. That then comes in instead. */
  #save(own: Captured): MaybeAsync<boolean> {
    const { incoming, state } = this;
    if (!incoming) return this.#write(own, own);
    const { theirs, merged } = this.#takeOver(state, incoming);
    const both = this.#baseline.capture(merged);
    if (both.text === this.#baseline.tryCapture(theirs)?.text) {
      this.#host.load();
      return true;
    }
    return this.#write(own, both);
  }

  #write(own: Captured, written: Captured): MaybeAsync<boolean> {
    const overruled = this.incoming;
    const turn = this.cell.started + 1;
    const isNewest = (): boolean => this.cell.started === turn;
    const span = { before: this.#baseline.state, after: this.state };
    const [text, write] = this.writes.start(written.text, span, !!this.#settings.sync);
    this.#markClean(own);
    if (overruled) this.incoming = written.saved;
    const done = (): boolean => {
      if (isNewest()) this.stored = text;
      this.#overrules = false;
      this.#host.announce();
      if (this.incoming) this.#host.load();
      return true;
    };
    return attempt(
      () => andThen(this.cell.write(text), done),
      (error) => {
        if (!isNewest()) throw error;
        write.hasFailed = true;
        this.#baseline.text = undefined;
        // A write that never reached the storage does not win against one that did.
        if (overruled) {
          this.incoming = overruled;
          this.setbacks++;
          this.#host.load();
        }
        throw error;
      },
    );
  }

  #takeOver(state: unknown, saved: Saved): Takeover & { lost: Write[] } {
    const { lost } = this.writes;
    const spans = lost.flatMap(({ spans }) => spans);
    return { ...this.#baseline.takeOver(state, saved, spans, this.isLoaded), lost };
  }

  #markClean({ text, saved }: Captured): void {
    this.#baseline.moveTo(this.state, saved, text);
    this.incoming = undefined;
  }

  #guard(work: () => MaybeAsync<boolean>): MaybeAsync<boolean> {
    const settle = (outcome: boolean, error?: unknown): boolean => {
      this.#host.setError(error as PersistError | undefined);
      return outcome;
    };
    return attempt(
      () => andThen(work(), settle),
      (error) => settle(false, error),
    );
  }
}
