// A computed signal runs again only after a signal has been written. Subscriptions cannot see to that: an unwatched
// signal has none, and a watched one is told after the subscribers before it. So sources announce each change.
import { Signal } from "signal-polyfill";
import { changeListeners } from "../../common/dist/announce.js";

export interface Mirror {
  /** Tells the signal's readers if its source has changed. */
  check(): void;
  /** Makes the next read ask the source. */
  expire(): void;
}

export const watched = /* @__PURE__ */ new Set<Mirror>();

/** Unwatched signals whose value is cached. They leave at the next change or microtask, and so can be collected. */
export const cached = /* @__PURE__ */ new Set<Mirror>();

/** A signal that is never written. It is made at the first use, from when on changes are heard. */
let probe: Signal.State<void> | undefined;

export function listenForChanges(): void {
  if (probe) return;
  probe = new Signal.State<void>(undefined);
  changeListeners().push(() => {
    if (cached.size || watched.size) catchUp();
  });
}

/** True inside a watcher's callback, where no signal may be read or written. */
export function isFrozen(): boolean {
  try {
    Signal.subtle.untrack(() => probe!.get());
    return false;
  } catch {
    return true;
  }
}

/** It is called in the middle of a cycle, so it never throws. */
function catchUp(): void {
  if (isFrozen()) return queueMicrotask(catchUp);
  expireCached();
  for (const mirror of watched) {
    try {
      mirror.check();
    } catch (error) {
      queueMicrotask(() => {
        throw error;
      });
    }
  }
}

function expireCached(): void {
  for (const mirror of cached) mirror.expire();
  cached.clear();
}

/** The microtask also bounds how long a user's own source, which announces nothing, can be out of date. */
export function cacheBriefly(mirror: Mirror): void {
  if (!cached.size) queueMicrotask(expireCached);
  cached.add(mirror);
}
