// A browser may drop the IndexedDB write that a closing page has started, but not one to localStorage. So the page
// leaves the text there too, as `{"lumenflux":1,"over":[…],"text":"…"}`, and the next reader finishes the write.
// A note is a second chance, so its own failure is no error. There may be no localStorage, or no room in it.
import { quietly } from "../shared/values.js";
import { digest } from "./digest.js";

const FORMAT = 1;

/** In characters. A longer text would take too much of the room that localStorage has. */
const MAX_NOTE = 1_000_000;

export interface Note {
  text: string;
  /** Whether this is a text that the note was meant to replace, and not its own or a later one. */
  replaces(stored: string | null): boolean;
  /** Removes it, unless another has taken its place. */
  discard(): void;
}

const nameOf = (database: string, key: string): string => `lumenflux/unwritten:${JSON.stringify([database, key])}`;

export const markOf = (text: string | null): string | null => (text === null ? null : digest(text));

export function leaveNote(database: string, key: string, text: string, over: readonly (string | null)[]): void {
  const name = nameOf(database, key);
  quietly(() => {
    localStorage.removeItem(name);
    if (text.length > MAX_NOTE) return;
    localStorage.setItem(name, JSON.stringify({ lumenflux: FORMAT, over: over.map(markOf), text }));
  });
}

export const findNote = (database: string, key: string): Note | undefined =>
  quietly(() => {
    const name = nameOf(database, key);
    const written = localStorage.getItem(name);
    const { lumenflux, over, text } = JSON.parse(written ?? "{}") as Record<string, unknown>;
    if (lumenflux !== FORMAT || !Array.isArray(over) || typeof text !== "string") return undefined;
    return {
      text,
      replaces: (stored) => over.includes(markOf(stored)),
      discard: () => void quietly(() => localStorage.getItem(name) === written && localStorage.removeItem(name)),
    };
  });
