// Two things can go wrong only once a page has closed, and its console with it. So in development the page leaves word
// in localStorage, and the next one to load that key warns.
import type { Dispatcher } from "lumenflux";
import { diff } from "../../../common/dist/paths/diff.js";
import { pendingChanges } from "../changes/pending.js";
import { warn } from "../shared/warn.js";
import { quietly } from "./notes.js";
import { partOf } from "./pick.js";
import type { Settings } from "./settings.js";
import type { Writes } from "./writes.js";

const FORMAT = 1;

interface Word {
  lumenflux: number;
  /** The type of an optimistic change that was saved and had no answer yet. */
  unanswered?: string | undefined;
  /** The number of the page's last write, if another tab's may yet have replaced it. */
  write?: number | undefined;
}

/** The name of the tab follows. */
const prefixOf = ({ key }: Settings): string => `lumenflux/parting:${JSON.stringify(key)}:`;

export const differInPart = (settings: Settings, one: unknown, other: unknown): boolean =>
  !!quietly(() => diff(partOf(settings, one), partOf(settings, other)));

export function leaveWord(dispatcher: Dispatcher, settings: Settings, writes: Writes): void {
  const name = prefixOf(settings) + writes.tab;
  const pending = pendingChanges(dispatcher, settings.id);
  // A storage of the user's own may land the write after the next page's read.
  const isShared = settings.sync && settings.isExact;
  const word: Word = {
    lumenflux: FORMAT,
    unanswered: pending.find(({ change: { made } }) => differInPart(settings, made.before, made.after))?.type,
    write: isShared ? writes.recent.filter(({ hasFailed }) => !hasFailed).at(-1)?.number : undefined,
  };
  const withdraw = (): void => quietly(() => localStorage.removeItem(name));
  if (word.unanswered === undefined && word.write === undefined) return withdraw();
  quietly(() => localStorage.setItem(name, JSON.stringify(word)));
  // Back from the back/forward cache, the page looks after both itself.
  addEventListener("pageshow", withdraw, { once: true });
}

/** @param writes - As they are after the first read. */
export function heedWord(dispatcher: Dispatcher, settings: Settings, writes: Writes, isFound: boolean): void {
  const { id, key } = settings;
  const prefix = prefixOf(settings);
  // On a server, Node warns of a mere look at localStorage.
  if (typeof globalThis.addEventListener !== "function") return;
  quietly(() => {
    for (const name of Object.keys(localStorage).filter((name) => name.startsWith(prefix))) {
      const text = localStorage.getItem(name)!;
      localStorage.removeItem(name);
      const { lumenflux, unanswered, write } = JSON.parse(text) as Word;
      if (!isFound || lumenflux !== FORMAT) continue;
      if (unanswered !== undefined) {
        const message =
          `was saved under "${key}" with the optimistic "${unanswered}", and the page closed before the answer, so the ` +
          "server may never have had it. Load those fields from the server at each start, or leave them out with pick.";
        warn(dispatcher, "unanswered-change", id, message);
      }
      if (write !== undefined && write > writes.heldOf(name.slice(prefix.length))) {
        const message =
          `lacks a change that a tab wrote to "${key}" shortly before it closed. Most likely another tab wrote at the ` +
          "same moment. Keep what must never be lost on a server.";
        warn(dispatcher, "crossed-write", id, message);
      }
    }
  });
}
