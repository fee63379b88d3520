// The points at which the `development` entry point is called. That entry point fills them in.
import type { AnyStore, Outbox } from "./types.js";

export const checks: {
  /** A new mutation has given these states. `applyAgain` repeats that. */
  applied?: (
    stores: readonly AnyStore[],
    name: string,
    states: readonly unknown[],
    applyAgain: () => readonly unknown[],
  ) => void;
  /** Gives what an earlier run of the running module has made for these stores, or else what `create` makes. */
  keepAcrossHotUpdates?: <Setup extends { isOff?: boolean }>(
    stores: readonly AnyStore[],
    create: () => [Outbox<AnyStore>, Setup],
  ) => [Outbox<AnyStore>, Setup];
  /** Notes that the running module defines this name, and returns whether an earlier run of the module did so too. */
  isHotUpdate?: (owner: object, name: string) => boolean;
} = {};
