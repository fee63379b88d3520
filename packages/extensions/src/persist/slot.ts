// The rules for when the text under a key is read, kept or written.
import type { Cell } from "./cell.js";
import { decode, encode } from "./codec.js";
import { stateError, type PersistError } from "./error.js";
import { andThen, attempt, type MaybeAsync } from "./maybe-async.js";
import { merge, toSaved, type Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import { sharedWith, takeOver, type Takeover } from "./takeover.js";
import { Writes, withoutStamp, type Write } from "./writes.js";

/** What is saved of a state, and its text. */
interface Captured {
  readonly saved: Saved;
  readonly text: string;
}

/** What a state falls back on where nothing is saved. */
export interface Defaults {
  readonly state: unknown;
  readonly isServers: boolean;
}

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
  readonly #cell: Cell;
  readonly #settings: Settings;
  readonly #host: SlotHost;
  #defaults: Defaults;
  /** The text in the storage, as last seen; `null` if there is none; `undefined` if it is unknown or unusable. */
  #stored: string | null | undefined;
  /** The text of the state when it was last loaded or saved. A state with any other text has unsaved changes. */
  #clean: string | undefined;
  /** The state at that time. */
  #base: unknown;
  /** The user's data at that time, if there was any. */
  #own: Saved | undefined;
  /** The latest result of `propose`, until the store has committed it. */
  #proposal: (Takeover & { saved: Saved; lost: Write[] }) | undefined;
  readonly #writes: Writes = new Writes();
  /** Set from a reset until it has been written. Whatever is saved by then is the former user's. */
  #overrules = false;
  /** Writes that a hasty one has overtaken, and that may have landed on top of it. */
  #overtaken: string[] = [];

  /** `previous` served the same store and key before a hot reload. */
  constructor(cell: Cell, settings: Settings, host: SlotHost, defaults: Defaults, state: unknown, previous?: Slot) {
    this.#cell = cell;
    this.#settings = settings;
    this.#host = host;
    this.#defaults = defaults;
    this.state = this.#base = state;
    if (previous?.isLoaded && previous.#settings.version === settings.version) {
      this.#stored = previous.#stored;
      this.#clean = previous.#clean;
      this.#own = previous.#own;
      this.#base = previous.#base;
      this.#writes = previous.#writes;
    } else this.#clean = this.#tryCapture(state)?.text;
  }

  get isWriting(): boolean {
    return this.#cell.underWay.length > 0;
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
        if (this.#isChanged(this.state)) this.setbacks++;
        this.#host.load();
        return true;
      }
      const own = this.#capture(this.state);
      const isMissing = create && this.#stored === null && (!!this.#own || !this.#defaults.isServers);
      if (own.text === withoutStamp(this.#stored)) {
        this.#markClean(own);
        this.#writes.forget(this.#writes.lost);
        this.#overrules = false;
      } else if (own.text !== this.#clean || isMissing || (this.incoming && this.#writes.lost.length)) {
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
    const stored = this.#stored;
    const captured = this.#cell.isSlow && this.isLoaded && stored !== undefined && this.#tryCapture(this.state);
    if (!captured) return undefined;
    let outcome: MaybeAsync<boolean> = true;
    if (captured.text !== this.#clean) {
      this.#overtaken.push(...this.#cell.underWay);
      outcome = this.#guard(() => this.#save(captured));
    }
    if (isLeaving) this.#cell.insure(stored);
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
    this.#own = proposal.saved;
    this.#base = proposal.theirs;
    this.#clean = this.#tryCapture(proposal.theirs)?.text;
    this.#writes.forget(proposal.lost);
    if (this.incoming === proposal.saved) this.incoming = undefined;
  }

  /**
   * To be called when a server's state has replaced the store's. It is no change to save, but the new defaults. If the
   * user has data, saved or not yet, this gives the update that puts that back on top.
   */
  hydrate(server: unknown): ((state: unknown) => unknown) | undefined {
    const wasChanged = this.#isChanged(this.state);
    const own = wasChanged ? this.#toSaved(this.state) : this.#own;
    const update = own && ((state: unknown): unknown => merge(this.#settings, server, state, own));
    this.#defaults = { state: server, isServers: true };
    this.#own = own;
    this.state = update ? update(server) : server;
    this.#clean = wasChanged ? undefined : this.#tryCapture(this.state)?.text;
    if (!wasChanged) this.#base = this.state;
    return update;
  }

  /** To be called when `dispatcher.reset` has replaced the state. That is saved as it is, and merged with nothing. */
  reset(state: unknown): void {
    this.#defaults = { state, isServers: false };
    this.state = state;
    this.#own = this.incoming = undefined;
    this.#writes.forget();
    if (this.#stored === null) return;
    this.#clean = undefined;
    this.#overrules = true;
  }

  #read(): MaybeAsync<void> {
    const { started } = this.#cell;
    const take = (text: string | null): MaybeAsync<void> => {
      if (this.#cell.started !== started) return this.#cell.settled().then(() => this.#read());
      if (text !== null && this.#overtaken.includes(text)) [this.#stored, this.#clean] = [text, undefined];
      this.#overtaken = [];
      if (text === null) {
        this.incoming = undefined;
        this.#writes.read(text);
      }
      if (text === null || text === this.#stored) {
        this.#stored = text;
        this.isLoaded ||= !this.incoming;
        return;
      }
      this.#stored = undefined;
      return andThen(decode(this.#settings, this.#defaults.state, text), (saved) => {
        this.#stored = text;
        this.#writes.read(text);
        if (this.#overrules) this.isLoaded = true;
        else if (this.#settings.sync || this.catchesUp || !this.isLoaded) this.incoming = saved;
      });
    };
    const forget = (error: unknown): never => {
      this.#stored = undefined;
      throw error;
    };
    return andThen(
      attempt(() => this.#cell.read(), forget),
      take,
    );
  }

  /** Writes the state, or with saved data coming in, both together. That then comes in instead. */
  #save(own: Captured): MaybeAsync<boolean> {
    const { incoming, state } = this;
    if (!incoming) return this.#write(own, own);
    const { theirs, merged } = this.#takeOver(state, incoming);
    const both = this.#capture(merged);
    if (both.text === this.#tryCapture(theirs)?.text) {
      this.#host.load();
      return true;
    }
    return this.#write(own, both);
  }

  #write(own: Captured, written: Captured): MaybeAsync<boolean> {
    const overruled = this.incoming;
    const turn = this.#cell.started + 1;
    const isNewest = (): boolean => this.#cell.started === turn;
    const span = { before: this.#base, after: this.state };
    const [text, write] = this.#writes.start(written.text, span, !!this.#settings.sync);
    this.#markClean(own);
    if (overruled) this.incoming = written.saved;
    const done = (): boolean => {
      if (isNewest()) this.#stored = text;
      this.#overrules = false;
      this.#host.announce();
      if (this.incoming) this.#host.load();
      return true;
    };
    return attempt(
      () => andThen(this.#cell.write(text), done),
      (error) => {
        if (!isNewest()) throw error;
        write.hasFailed = true;
        this.#clean = undefined;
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
    const [settings, defaults, { lost }] = [this.#settings, this.#defaults.state, this.#writes];
    if (lost.length || this.#isChanged(state)) {
      const own = { base: this.#base, state, lost: lost.flatMap(({ spans }) => spans), areLater: this.isLoaded };
      return { ...takeOver(settings, defaults, saved, own), lost };
    }
    const next = merge(settings, defaults, state, saved);
    const theirs = this.isLoaded ? sharedWith(settings, state, next) : next;
    return { theirs, merged: theirs, lost };
  }

  #markClean({ text, saved }: Captured): void {
    this.#clean = text;
    this.#base = this.state;
    this.#own = saved;
    this.incoming = undefined;
  }

  #isChanged(state: unknown): boolean {
    return this.#clean === undefined || this.#tryCapture(state)?.text !== this.#clean;
  }

  #toSaved(state: unknown): Saved {
    return toSaved(this.#settings, this.#defaults.state, state, this.#own?.removed ?? []);
  }

  #capture(state: unknown): Captured {
    try {
      const saved = this.#toSaved(state);
      return { saved, text: encode(this.#settings, saved) };
    } catch (error) {
      throw stateError(this.#settings, error);
    }
  }

  /** For where no write depends on the text. The next `reconcile` reports the error. */
  #tryCapture(state: unknown): Captured | undefined {
    try {
      return this.#capture(state);
    } catch {
      return undefined;
    }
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
