// The page's life and the other tabs, as far as one key is concerned.
import { ignore } from "../shared/values.js";

export interface Page {
  /** True from `pagehide` until the page comes back from the back/forward cache. */
  readonly isAway: boolean;
  /** Tells the other tabs that the key has been written or, with `isEarly`, that a write has begun. */
  announce(isEarly?: boolean): void;
  close(): void;
}

export interface PageEvents {
  /** The saved text may have changed. It carries no text: only the storage knows the last write. */
  onChange(): void;
  onHide(): void;
  onReturn(): void;
}

/** How long after an early notice the storage is read once more, in milliseconds. */
const SECOND_LOOK = 1000;

export const isHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

export function watchPage(key: string, { onChange, onHide, onReturn }: PageEvents): Page {
  // On a server there are no tabs, and an open channel would keep the process alive.
  if (typeof globalThis.addEventListener !== "function") return { isAway: false, announce: ignore, close: ignore };
  const listening = new AbortController();
  const { signal } = listening;
  let secondLook: ReturnType<typeof setTimeout> | undefined;
  /** Only Web Storage has events of its own. */
  let channel = listen();

  function listen(): BroadcastChannel | undefined {
    const opened = openChannel(key);
    opened?.addEventListener("message", ({ data: isEarly }) => {
      onChange();
      if (!isEarly) return;
      clearTimeout(secondLook);
      secondLook = setTimeout(onChange, SECOND_LOOK);
    });
    return opened;
  }

  function stopListening(): void {
    channel?.close();
    channel = undefined;
    clearTimeout(secondLook);
  }

  const page = {
    isAway: false,
    announce(isEarly?: boolean): void {
      const sender = channel ?? openChannel(key);
      sender?.postMessage(isEarly ?? null);
      if (sender !== channel) sender?.close();
    },
    close(): void {
      listening.abort();
      stopListening();
    },
  };

  function leave(): void {
    page.isAway = true;
    // A message to an open channel would throw the page out of the back/forward cache.
    stopListening();
    onHide();
  }

  function comeBack(): void {
    page.isAway = false;
    channel ??= listen();
    onReturn();
  }

  addEventListener("storage", (event) => (event.key ?? key) === key && onChange(), { signal });
  addEventListener("pagehide", leave, { signal });
  addEventListener("pageshow", (event) => event.persisted && comeBack(), { signal });
  // A tab may have been frozen, or have missed the notice of one that closed.
  globalThis.document?.addEventListener("visibilitychange", () => (isHidden() ? onHide() : onChange()), { signal });
  return page;
}

function openChannel(key: string): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(`lumenflux/persist:${key}`);
  } catch {
    // A browser that blocks storage for a frame may refuse this too.
    return undefined;
  }
}
