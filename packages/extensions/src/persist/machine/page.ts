// Turns the browser's events into those that matter for one key, and owns the `PageState`.
import { ignore } from "../../shared/values.js";
import { createTabChannel, type TabChannel } from "../tabs/channel.js";
import { afterPageHide, afterPageShow, afterCaughtUp, type PageState } from "./states.js";

export interface Page {
  readonly state: PageState;
  announce: TabChannel["announce"];
  close(): void;
}

export interface PageEvents {
  /** The saved data may have changed. */
  onChange(): void;
  onHide(): void;
  /** The page is back from the back/forward cache. It is `returning` until `onCaughtUp` is called. */
  onReturn(onCaughtUp: () => void): void;
}

export const isHidden = (): boolean => globalThis.document?.visibilityState === "hidden";

export function watchPage(key: string, { onChange, onHide, onReturn }: PageEvents): Page {
  // On a server there are no tabs, and an open channel would keep the process alive.
  if (typeof globalThis.addEventListener !== "function") return { state: "open", announce: ignore, close: ignore };
  const listening = new AbortController();
  const { signal } = listening;
  const channel = createTabChannel(key, onChange);
  const page = {
    state: "open" as PageState,
    announce: channel.announce,
    close(): void {
      listening.abort();
      channel.close();
    },
  };

  function leave(): void {
    page.state = afterPageHide();
    // A message to an open channel would throw the page out of the back/forward cache.
    channel.close();
    onHide();
  }

  function comeBack(): void {
    page.state = afterPageShow();
    channel.listen();
    onReturn(() => (page.state = afterCaughtUp(page.state)));
  }

  channel.listen();
  addEventListener("storage", (event) => (event.key ?? key) === key && onChange(), { signal });
  addEventListener("pagehide", leave, { signal });
  addEventListener("pageshow", (event) => event.persisted && comeBack(), { signal });
  // A tab may have been frozen, or have missed the message of one that closed.
  globalThis.document?.addEventListener("visibilitychange", () => (isHidden() ? onHide() : onChange()), { signal });
  return page;
}
