// Tells other tabs that a key has been written, as only Web Storage has events of its own. A message carries no data,
// because only the storage knows which write was the last.
import { quietly } from "../../shared/values.js";

/** How long after an early message the storage is read once more, in milliseconds. */
const REREAD_DELAY = 1000;

export interface TabChannel {
  listen(): void;
  /** With `isEarly`, the write has only begun. This works after `close` too. */
  announce(isEarly?: boolean): void;
  close(): void;
}

export function createTabChannel(key: string, onWrite: () => void): TabChannel {
  let listener: BroadcastChannel | undefined;
  let rereadTimer: ReturnType<typeof setTimeout> | undefined;
  // A browser that blocks storage for a frame may block channels too.
  const open = (): BroadcastChannel | undefined => quietly(() => new BroadcastChannel(`lumenflux/persist:${key}`));

  function onMessage({ data: isEarly }: MessageEvent): void {
    onWrite();
    if (!isEarly) return;
    clearTimeout(rereadTimer);
    rereadTimer = setTimeout(onWrite, REREAD_DELAY);
  }

  return {
    listen: () => (listener ??= open())?.addEventListener("message", onMessage),
    announce(isEarly) {
      const sender = listener ?? open();
      sender?.postMessage(isEarly ?? null);
      if (sender !== listener) sender?.close();
    },
    close() {
      listener?.close();
      listener = undefined;
      clearTimeout(rereadTimer);
    },
  };
}
