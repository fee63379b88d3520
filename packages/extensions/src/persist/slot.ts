// The rules for when the text under a key is read, kept or written.
import type { Cell } from "./cell.js";
import { decode, encode } from "./codec.js";
import { stateError, type PersistError } from "./error.js";
import { andThen, attempt, type MaybeAsync } from "./maybe-async.js";
import { merge, toSaved, type Saved } from "./saved.js";
import type { Settings } from "./settings.js";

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
  /** The user's data at that time, if there was any. */
  #own: Saved | undefined;
  /** The latest result of `propose`, until the store has committed it. */
  #proposal: { state: unknown; saved: Saved } | undefined;
  /** Writes that a hasty one has overtaken, and that may have landed on top of it. */
  #overtaken: string[] = [];

  /** `previous` served the same store and key before a hot reload. */
  constructor(cell: Cell, settings: Settings, host: SlotHost, defaults: Defaults, state: unknown, previous?: Slot) {
    this.#cell = cell;
    this.#settings = settings;
    this.#host = host;
    this.#defaults = defaults;
    this.state = state;
    if (previous?.isLoaded && previous.#settings.version === settings.version) {
      this.#stored = previous.#stored;
      this.#clean = previous.#clean;
      this.#own = previous.#own;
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
   * Brings store and storage together: unsaved changes are written, or else another tab's are taken over. With
   * `create`, an unchanged state is written too if nothing is saved. Gives whether that worked.
   */
  reconcile(create: boolean): MaybeAsync<boolean> {
    const decide = (): MaybeAsync<boolean> => {
      if (!this.isLoaded) {
        if (this.#isChanged(this.state)) this.setbacks++;
        this.#host.load();
        return true;
      }
      const { text, saved } = this.#capture(this.state);
      const isMissing = create && this.#stored === null && (!!this.#own || !this.#defaults.isServers);
      if (text === this.#stored) this.#markClean(text, saved);
      else if (text !== this.#clean || isMissing) return this.#write(text, saved);
      else if (this.incoming) this.#host.load();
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
      outcome = this.#guard(() => this.#write(captured.text, captured.saved));
    }
    if (isLeaving) this.#cell.insure(stored);
    return outcome;
  }

  /**
   * The state with the incoming data in it. A change made since that was read is the later one, and wins. The core
   * may ask twice and use either answer, so nothing counts as loaded before `confirm`.
   */
  propose(state: unknown): unknown {
    const saved = this.isLoaded && this.#isChanged(state) ? undefined : this.incoming;
    this.#proposal = saved && { state: merge(this.#settings, this.#defaults.state, state, saved), saved };
    return this.#proposal ? this.#proposal.state : state;
  }

  /** To be called when a load has committed. */
  confirm(): void {
    const proposal = this.#proposal;
    if (!proposal || !Object.is(proposal.state, this.state)) return;
    this.#proposal = undefined;
    this.isLoaded = true;
    this.#own = proposal.saved;
    this.#clean = this.#tryCapture(proposal.state)?.text;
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
    return update;
  }

  #read(): MaybeAsync<void> {
    const { started } = this.#cell;
    const take = (text: string | null): MaybeAsync<void> => {
      if (this.#cell.started !== started) return this.#cell.settled().then(() => this.#read());
      if (text !== null && this.#overtaken.includes(text)) [this.#stored, this.#clean] = [text, undefined];
      this.#overtaken = [];
      if (text === null) this.incoming = undefined;
      if (text === null || text === this.#stored) {
        this.#stored = text;
        this.isLoaded ||= !this.incoming;
        return;
      }
      this.#stored = undefined;
      return andThen(decode(this.#settings, this.#defaults.state, text), (saved) => {
        this.#stored = text;
        if (this.#settings.sync || this.catchesUp || !this.isLoaded) this.incoming = saved;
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

  #write(text: string, saved: Saved): MaybeAsync<boolean> {
    const overruled = this.incoming;
    const turn = this.#cell.started + 1;
    const isNewest = (): boolean => this.#cell.started === turn;
    this.#markClean(text, saved);
    const done = (): boolean => {
      if (isNewest()) this.#stored = text;
      this.#host.announce();
      return true;
    };
    return attempt(
      () => andThen(this.#cell.write(text), done),
      (error) => {
        if (!isNewest()) throw error;
        // A write that never reached the storage does not win against one that did.
        this.incoming = overruled;
        if (overruled) {
          this.setbacks++;
          this.#host.load();
        } else this.#clean = undefined;
        throw error;
      },
    );
  }

  #markClean(text: string, saved: Saved): void {
    this.#clean = text;
    this.#own = saved;
    this.incoming = undefined;
  }

  #isChanged(state: unknown): boolean {
    return this.#clean === undefined || this.#tryCapture(state)?.text !== this.#clean;
  }

  #toSaved(state: unknown): Saved {
    return toSaved(this.#settings, this.#defaults.state, state, this.#own?.removed ?? []);
  }

  #capture(state: unknown): { saved: Saved; text: string } {
    try {
      const saved = this.#toSaved(state);
      return { saved, text: encode(this.#settings, saved) };
    } catch (error) {
      throw stateError(this.#settings, error);
    }
  }

  /** For where no write depends on the text. The next `reconcile` reports the error. */
  #tryCapture(state: unknown): { saved: Saved; text: string } | undefined {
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
