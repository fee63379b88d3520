import { sharedUnder } from "./global.js";
import { ON_CHANGE } from "./keys.js";

let listeners: (() => void)[] | undefined;

/** The listeners of all copies of Lumenflux. */
export const changeListeners = (): (() => void)[] => (listeners ??= sharedUnder(ON_CHANGE, []));

/**
 * Says that some source's snapshot may have changed. Call it before any subscriber or observer can read that. A computed
 * signal runs again only after some signal has been written, so this keeps `toSignal` current with nothing subscribed.
 */
export function announceChange(): void {
  const all = changeListeners();
  if (all.length) for (const listener of all) listener();
}
