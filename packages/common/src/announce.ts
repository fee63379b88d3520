import { ON_CHANGE } from "./keys.js";

/** The listeners of all copies of Lumenflux. It is kept here, as a search of the global object would slow each cycle. */
let listeners: (() => void)[] | undefined;

export function changeListeners(): (() => void)[] {
  if (!listeners) {
    listeners = (Reflect.get(globalThis, ON_CHANGE) as (() => void)[] | undefined) ?? [];
    Reflect.set(globalThis, ON_CHANGE, listeners);
  }
  return listeners;
}

/** Says that some source's snapshot may have changed. Call it before any subscriber or observer can read that. */
export function announceChange(): void {
  const all = changeListeners();
  if (all.length) for (const listener of all) listener();
}
