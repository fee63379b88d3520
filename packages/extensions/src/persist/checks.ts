// The points at which the `development` entry point is called. That fills them in.
import type { Dispatcher } from "lumenflux";
import type { Store } from "../shared/values.js";
import type { Cell } from "./cell.js";
import type { Saved } from "./saved.js";
import type { Claim, Settings } from "./settings.js";
import type { Writes } from "./writes.js";

/** What the checks read of a `Slot`. */
export interface SlotView {
  readonly cell: Cell;
  readonly incoming: Saved | undefined;
  readonly stored: string | null | undefined;
  readonly writes: Writes;
}

export interface Checks {
  /** The first read is over. */
  opened(dispatcher: Dispatcher, settings: Settings, slot: SlotView, defaults: unknown): void;
  /** The store has taken over what another tab saved. */
  tookOver(dispatcher: Dispatcher, settings: Settings, slot: SlotView): void;
  /** The page is closing, and has started its last write. */
  leaving(dispatcher: Dispatcher, settings: Settings, slot: SlotView): void;
  /** `flush` is about to save the committed state. */
  flushing(
    ledger: { dispatcher: Dispatcher; store: Store; committed(): { state: unknown } | undefined },
    claim: Claim,
  ): void;
  /** A store is about to be saved under a key. */
  claimed(dispatcher: Dispatcher, claim: Claim): void;
  /** A store gets a key while another is still on. */
  secondKey(dispatcher: Dispatcher, first: Claim, second: Claim, state: unknown): void;
  /** The name under which an unlisted prototype is saved, if it is that of a listed class after a hot reload. */
  nameOfRenewed(prototype: unknown, classes: NonNullable<Settings["classes"]>): string | undefined;
}

export const checks: Partial<Checks> = {};
