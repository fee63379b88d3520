// The points at which the `development` entry point is called. That fills them in.
import type { Dispatcher } from "lumenflux";
import type { Saved } from "./saved.js";
import type { Settings } from "./settings.js";
import type { PersistStorage } from "./types.js";

export interface Call {
  readonly settings: Settings;
  readonly storage: PersistStorage;
  /** Set once it is off. */
  readonly ended?: object;
}

export interface Checks {
  /** The first read has found data. */
  found(dispatcher: Dispatcher, settings: Settings, defaults: unknown, saved: Saved): void;
  /** A store is about to be saved under a key. */
  claimed(dispatcher: Dispatcher, call: Call): void;
  /** A store gets a key while another is still on. */
  secondKey(dispatcher: Dispatcher, first: Call, second: Call, state: unknown): void;
  /** The name under which an unlisted prototype is saved, if it is that of a listed class after a hot reload. */
  nameOfRenewed(prototype: unknown, classes: NonNullable<Settings["classes"]>): string | undefined;
}

export const checks: Partial<Checks> = {};
