// One key of one storage, and the rules for when its text is read, kept or written.
import { decode, encode, merge, type Saved, type Settings } from "./codec.js";
import { storageError, type PersistError } from "./error.js";
import { andThen, attempt, isAsync, type MaybeAsync } from "./maybe-async.js";
import type { PersistStorage } from "./types.js";

/** What a slot needs from around it. */
export interface SlotHost {
  /** The store's committed state. */
  state(): unknown;
  /** Asks for `slot.propose` to be run on the store. */
  load(): void;
  announce(): void;
  /** Takes the outcome of each try: its failure, or nothing. */
  setError(error?: PersistError): void;
}

export class Slot {
  readonly #storage: PersistStorage;
  readonly #settings: Settings;
  readonly #host: SlotHost;
  readonly #defaults: unknown;
  /** The text in the storage, as last seen; `null` if there is none; `undefined` if it is unknown or unusable. */
  #stored: string | null | undefined;
  /** The text of the state when it was last loaded or saved. A state with any other text has unsaved changes. */
  #clean: string | undefined;
  /** Saved data that the store has yet to take over. */
  #incoming: Saved | undefined;
  /** The latest result of `propose`, until the store has committed it. */
  #proposal: { state: unknown; saved: Saved } | undefined;
  /** Until the store has what was saved, or nothing was, a write would destroy data that it has never seen. */
  #loaded = false;
  #isSlow = false;

  /** `previous` served the same store before a hot reload, by which time the state is no longer the default one. */
  constructor(storage: PersistStorage, settings: Settings, host: SlotHost, previous?: Slot) {
    this.#storage = storage;
    this.#settings = settings;
    this.#host = host;
    this.#defaults = previous ? previous.#defaults : host.state();
    if (previous && previous.#loaded && previous.#settings.version === settings.version) {
      this.#stored = previous.#stored;
      this.#clean = previous.#clean;
    } else this.#clean = this.#tryEncode(host.state());
  }

  /** The first read. Gives whether there is something to adopt. */
  open(): MaybeAsync<boolean> {
    return andThen(
      this.#guard(() => this.#read()),
      () => !!this.#incoming,
    );
  }

  /**
   * Brings store and storage together: unsaved changes are written, or else another tab's are taken over. With
   * `create`, an unchanged state is written too if nothing is saved. Gives whether that worked.
   */
  reconcile(create: boolean): MaybeAsync<boolean> {
    const decide = (): MaybeAsync<void> => {
      if (!this.#loaded) return this.#host.load();
      const text = this.#encode(this.#host.state());
      if (text === this.#stored) {
        this.#clean = text;
        this.#incoming = undefined;
      } else if (text !== this.#clean || (create && this.#stored === null)) return this.#write(text);
      else if (this.#incoming) this.#host.load();
    };
    return this.#guard(() => andThen(this.#read(), decide));
  }

  /** A closing page cannot wait for an async read, so this writes on the strength of the last one. */
  writeInHaste(): MaybeAsync<unknown> {
    if (!this.#isSlow || !this.#loaded || this.#stored === undefined) return;
    const text = this.#tryEncode(this.#host.state());
    if (text === undefined || text === this.#clean) return;
    // An earlier write may still land on top of this one, so the next `reconcile` has to check.
    this.#clean = undefined;
    return this.#guard(() => this.#setItem(text));
  }

  /**
   * The state with the incoming data in it. A change made since that was read is the later one, and wins. The core
   * may ask twice and use either answer, so nothing counts as loaded before `confirm`.
   */
  propose(state: unknown): unknown {
    const saved = this.#loaded && this.#tryEncode(state) !== this.#clean ? undefined : this.#incoming;
    this.#proposal = saved && { state: merge(this.#settings, state, saved), saved };
    return this.#proposal ? this.#proposal.state : state;
  }

  /** To be called when a load has committed. */
  confirm(): void {
    const proposal = this.#proposal;
    if (!proposal || !Object.is(proposal.state, this.#host.state())) return;
    this.#proposal = undefined;
    this.#loaded = true;
    this.#clean = this.#tryEncode(proposal.state);
    if (this.#incoming === proposal.saved) this.#incoming = undefined;
  }

  #read(): MaybeAsync<void> {
    const take = (text: string | null): MaybeAsync<void> => {
      if (text === null) this.#incoming = undefined;
      if (text === null || text === this.#stored) {
        this.#stored = text;
        this.#loaded ||= !this.#incoming;
        return;
      }
      this.#stored = undefined;
      return andThen(decode(this.#settings, this.#defaults, text), (saved) => {
        this.#stored = text;
        if (this.#settings.sync || !this.#loaded) this.#incoming = saved;
      });
    };
    return andThen(this.#getItem(), take);
  }

  #write(text: string): MaybeAsync<void> {
    const overruled = this.#incoming;
    this.#incoming = undefined;
    this.#clean = text;
    return attempt(
      () => andThen(this.#setItem(text), () => void (this.#stored = text)),
      (error) => {
        // A write that never reached the storage does not win against one that did.
        if ((this.#incoming = overruled)) this.#host.load();
        else this.#clean = undefined;
        throw error;
      },
    );
  }

  #getItem(): MaybeAsync<string | null> {
    const get = (): MaybeAsync<string | null> => {
      const result = this.#storage.getItem(this.#settings.key);
      this.#isSlow = isAsync(result);
      return andThen(result, (text = null) => {
        if (text !== null && typeof text !== "string") throw new TypeError("getItem must give a string or null");
        return text;
      });
    };
    return attempt(get, (error) => {
      this.#stored = undefined;
      throw storageError(this.#settings, "read", error);
    });
  }

  #setItem(text: string): MaybeAsync<void> {
    return attempt(
      () => andThen(this.#storage.setItem(this.#settings.key, text), () => this.#host.announce()),
      (error) => {
        throw storageError(this.#settings, "write", error);
      },
    );
  }

  #encode(state: unknown): string {
    return encode(this.#settings, this.#defaults, state);
  }

  /** For where no write depends on the text. The next `reconcile` reports the error. */
  #tryEncode(state: unknown): string | undefined {
    try {
      return this.#encode(state);
    } catch {
      return undefined;
    }
  }

  #guard(work: () => MaybeAsync<void>): MaybeAsync<boolean> {
    const settle = (error?: unknown): boolean => {
      this.#host.setError(error as PersistError | undefined);
      return !error;
    };
    return attempt(() => andThen(work(), () => settle()), settle);
  }
}
