// What a store's state last agreed with the storage on, and so which of its changes are unsaved.
import { encode } from "./codec.js";
import { stateError } from "./error.js";
import { merge, toSaved, type Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import { sharedWith, takeOver, type Takeover } from "./takeover.js";
import type { Span } from "./writes.js";

/** What a state falls back on where nothing is saved. */
export interface Defaults {
  readonly state: unknown;
  readonly isServers: boolean;
}

/** What is saved of a state, and its text. */
export interface Captured {
  readonly saved: Saved;
  readonly text: string;
}

export class Baseline {
  defaults: Defaults;
  /** The state when it was last loaded or saved. */
  state: unknown;
  /** Its text. A state with any other has unsaved changes, and so has every state while this is `undefined`. */
  text: string | undefined;
  /** The user's data at that time, if there was any. */
  own: Saved | undefined;
  readonly #settings: Settings;

  constructor(settings: Settings, defaults: Defaults, state: unknown, previous?: Baseline) {
    this.#settings = settings;
    this.defaults = defaults;
    if (previous) [this.state, this.text, this.own] = [previous.state, previous.text, previous.own];
    else this.moveTo(state, undefined);
  }

  moveTo(state: unknown, own: Saved | undefined, text?: string): void {
    this.state = state;
    this.own = own;
    this.text = text ?? this.tryCapture(state)?.text;
  }

  differsFrom(state: unknown): boolean {
    return this.text === undefined || this.tryCapture(state)?.text !== this.text;
  }

  capture(state: unknown): Captured {
    try {
      const saved = this.#toSaved(state);
      return { saved, text: encode(this.#settings, saved) };
    } catch (error) {
      throw stateError(this.#settings, error);
    }
  }

  /** For where no write depends on the text. The next one that does reports the error. */
  tryCapture(state: unknown): Captured | undefined {
    try {
      return this.capture(state);
    } catch {
      return undefined;
    }
  }

  /** @param isLoaded - Whether the store has had saved data before. Only then are its changes the later ones. */
  takeOver(state: unknown, saved: Saved, lost: readonly Span[], isLoaded: boolean): Takeover {
    const [settings, defaults] = [this.#settings, this.defaults.state];
    if (lost.length || this.differsFrom(state)) {
      return takeOver(settings, defaults, saved, { base: this.state, state, lost, areLater: isLoaded });
    }
    const next = merge(settings, defaults, state, saved);
    const theirs = isLoaded ? sharedWith(settings, state, next) : next;
    return { theirs, merged: theirs };
  }

  /** Makes a server's state the defaults. If the user has data, saved or not yet, this gives the update that adds it. */
  hydrate(state: unknown, server: unknown): ((state: unknown) => unknown) | undefined {
    const wasChanged = this.differsFrom(state);
    const own = (this.own = wasChanged ? this.#toSaved(state) : this.own);
    const update = own && ((state: unknown): unknown => merge(this.#settings, server, state, own));
    this.defaults = { state: server, isServers: true };
    if (wasChanged) this.text = undefined;
    else this.moveTo(update ? update(server) : server, own);
    return update;
  }

  #toSaved(state: unknown): Saved {
    return toSaved(this.#settings, this.defaults.state, state, this.own?.removed ?? []);
  }
}
