// The points at which the warnings are called. Only development.ts fills them in.
import type { SavedData } from "../data/types.js";
import type { Settings } from "../settings.js";
import type { Backend } from "../storages/backend.js";
import type { WriteLog } from "../tabs/write-log.js";

/** What the warnings read of a reconciler. */
export interface ReconcilerView {
  readonly backend: Backend;
  readonly writeLog: WriteLog;
}

interface Checks {
  /** A store is about to be saved under a key. */
  starting(settings: Settings): void;
  /** The first read is over, and may have `found` data. */
  opened(settings: Settings, reconciler: ReconcilerView, defaults: unknown, found: SavedData | undefined): void;
  loadedFromTab(settings: Settings, reconciler: ReconcilerView): void;
  /** `flush` is about to save the committed state. */
  flushing(settings: Settings): void;
  /** The page is closing, and has started its last write. */
  leaving(settings: Settings, reconciler: ReconcilerView): void;
  /** The name under which an unlisted prototype is saved, if it is that of a listed class after a hot reload. */
  nameOfReloadedClass(prototype: unknown, classes: NonNullable<Settings["classes"]>): string | undefined;
}

export const checks: Partial<Checks> = {};
