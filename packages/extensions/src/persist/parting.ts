// Some changes are lost only once a page has closed, and its console with it. So in development the page leaves word in
// localStorage, and the next one to load that key warns.
import type { Dispatcher } from "lumenflux";
import { pendingChanges } from "../changes/pending.js";
import { quietly } from "../shared/values.js";
import { warn } from "../shared/warn.js";
import type { Checks, SlotView } from "./checks.js";
import { markOf } from "./notes.js";
import { differInPart } from "./pick.js";
import type { Settings } from "./settings.js";
import { isRecent } from "./writes.js";

const FORMAT = 1;

interface Word {
  /** The type of an optimistic change that was saved and had no answer yet. */
  unanswered?: string | undefined;
  /** The number of the page's last write, if another tab's may yet have replaced it. */
  write?: number | undefined;
  /** The mark of the text that a write was about to replace. */
  over?: string | null | undefined;
}

/** The name of the tab follows. */
const prefixOf = ({ key }: Settings): string => `lumenflux/parting:${JSON.stringify(key)}:`;

function warnOfCrossedWrite(dispatcher: Dispatcher, { id, key }: Settings, when: string): void {
  const message =
    `lacks a change that a tab wrote to "${key}" ${when}. Most likely another tab wrote at the same moment. ` +
    "Keep what must never be lost on a server.";
  warn(dispatcher, "crossed-write", id, message);
}

/** The loss that a tab lives to see: it has heard too late to make its change again. */
export const warnOfLateNews: Checks["tookOver"] = (dispatcher, settings, { writes }) => {
  if (!writes.missing.every(isRecent)) warnOfCrossedWrite(dispatcher, settings, "over a minute ago");
};

export const leaveWord: Checks["leaving"] = (dispatcher, settings, { writes, cell, stored }) => {
  const name = prefixOf(settings) + writes.tab;
  const pending = pendingChanges(dispatcher, settings.id);
  const last = writes.own.at(-1);
  // A storage of the user's own may land the write after the next page's read.
  const mayBeCrossed = settings.sync && settings.isExact && last && !last.hasFailed && isRecent(last);
  const isReplacing = stored !== undefined && (cell.underWay.at(-1) ?? stored) !== stored;
  const word: Word = {
    unanswered: pending.find(({ change: { made } }) => differInPart(settings, made.before, made.after))?.type,
    write: mayBeCrossed ? last.number : undefined,
    over: isReplacing ? markOf(stored) : undefined,
  };
  const withdraw = (): void => quietly(() => localStorage.removeItem(name));
  if (Object.values(word).every((value) => value === undefined)) return withdraw();
  quietly(() => localStorage.setItem(name, JSON.stringify({ lumenflux: FORMAT, ...word })));
  // Back from the back/forward cache, the page looks after these itself.
  addEventListener("pageshow", withdraw, { once: true });
};

/** Takes what earlier pages have left for a key out of localStorage. */
function takeWords(settings: Settings): (Word & { tab: string })[] {
  // On a server, Node warns of a mere look at localStorage.
  if (typeof globalThis.addEventListener !== "function") return [];
  const prefix = prefixOf(settings);
  const names = quietly(() => Object.keys(localStorage).filter((name) => name.startsWith(prefix))) ?? [];
  const take = (name: string): (Word & { tab: string })[] => {
    const text = localStorage.getItem(name)!;
    localStorage.removeItem(name);
    const { lumenflux, ...word } = JSON.parse(text) as Word & { lumenflux: unknown };
    return lumenflux === FORMAT ? [{ ...word, tab: name.slice(prefix.length) }] : [];
  };
  return names.flatMap((name) => quietly(() => take(name)) ?? []);
}

export function heedWords(dispatcher: Dispatcher, settings: Settings, { writes, stored }: SlotView): void {
  const { id, key } = settings;
  for (const { tab, unanswered, write, over } of takeWords(settings)) {
    if (over !== undefined && stored !== undefined && over === markOf(stored)) {
      const message =
        `lacks its last change, as the page closed before its write to "${key}" had ended. ` +
        "Await flush() before you leave, and give a request keepalive.";
      warn(dispatcher, "unfinished-write", id, message);
    } else if (write !== undefined && write > writes.heldOf(tab)) {
      warnOfCrossedWrite(dispatcher, settings, "shortly before it closed");
    }
    if (unanswered === undefined || !stored) continue;
    const message =
      `was saved under "${key}" with the optimistic "${unanswered}", and the page closed before the answer, so the ` +
      "server may never have had it. Load those fields from the server at each start, or leave them out with pick.";
    warn(dispatcher, "unanswered-change", id, message);
  }
}
