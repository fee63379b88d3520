import { ON_CHANGE } from "./keys.js";

/** Says that some source's snapshot may have changed. Call it before any subscriber or observer can read that. */
export function announceChange(): void {
  (globalThis as { [ON_CHANGE]?: () => void })[ON_CHANGE]?.();
}
