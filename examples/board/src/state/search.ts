// The server searches the descriptions, which only it has. The page searches the titles, so results follow renames.
import { derive } from "lumenflux";
import { effect } from "lumenflux/effects";
import { keyOf, wordsOf, type Card } from "../../shared/protocol.ts";
import * as api from "../api.ts";
import { connection } from "./connection.ts";
import { session } from "./session.ts";
import { view } from "./view.ts";
import { whenChanged } from "./when-changed.ts";

async function find(text: string, { signal }: { signal: AbortSignal }) {
  const ids = await api.search(text, signal).catch(() => undefined);
  return { words: wordsOf(text), inDescriptions: ids?.map((list) => new Set(list)) };
}

/** Its value has no `inDescriptions` if the server did not answer. */
export const search = effect(find, { id: "search", debounce: 250 });

export function matches(card: Card, { words, inDescriptions }: Awaited<ReturnType<typeof find>>): boolean {
  const heading = `${keyOf(card)} ${card.title}`.toLowerCase();
  return words.every((word, index) => heading.includes(word) || inDescriptions?.[index]?.has(card.id));
}

export function searchAsTyped(): void {
  const wanted = derive([session, view], ({ member }, { text }) => (member ? text.trim() : ""));
  const run = (text: string) => (text ? void search(text) : search.reset());
  whenChanged(wanted, run);
  whenChanged(connection, (state) => state === "open" && run(wanted.getSnapshot()));
}
