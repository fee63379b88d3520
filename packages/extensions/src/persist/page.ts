// The page's life and the other tabs, as far as one key is concerned.
import { ignore } from "../shared/values.js";

export interface Page {
  /** Tells the other tabs that the key has been written. */
  announce(): void;
  close(): void;
}

export const isHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

/** `onChange` means that the saved text may have changed. It carries no text: only the storage knows the last write. */
export function watchPage(key: string, onChange: () => void, onHide: () => void): Page {
  // On a server there are no tabs, and an open channel would keep the process alive.
  if (typeof globalThis.addEventListener !== "function") return { announce: ignore, close: ignore };
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("storage", (event) => (event.key ?? key) === key && onChange(), { signal });
  // A page in the back-forward cache hears nothing from other tabs.
  addEventListener("pageshow", (event) => event.persisted && onChange(), { signal });
  addEventListener("pagehide", onHide, { signal });
  globalThis.document?.addEventListener("visibilitychange", () => isHidden() && onHide(), { signal });

  // Only Web Storage has events of its own.
  const channel = openChannel(`lumenflux/persist:${key}`);
  channel?.addEventListener("message", onChange, { signal });
  return {
    announce: () => channel?.postMessage(null),
    close() {
      listening.abort();
      channel?.close();
    },
  };
}

function openChannel(name: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(name);
  } catch {
    // A browser that blocks storage for a frame may refuse this too.
    return undefined;
  }
}
