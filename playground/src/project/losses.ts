import type { Removal } from "./bin.ts";
import type { Files } from "./project.ts";

const MIN_WORDS = 10;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether a third of the words have gone at once. Formatting changes every line, but hardly a word. */
function isMostlyLost(before: string, after: string): boolean {
  const left = new Map<string, number>();
  for (const word of wordsOf(after)) left.set(word, (left.get(word) ?? 0) + 1);
  const words = wordsOf(before);
  const lost = words.filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word)! < 0);
  return lost.length >= Math.max(MIN_WORDS, words.length / 3);
}

/** What one change to a project has taken from it: a file, or much of a file's text. */
export function findLosses(before: Files, after: Files): Omit<Removal, "title">[] {
  const renamed = Object.keys(before).length === Object.keys(after).length;
  return Object.entries(before).flatMap(([name, text], position) => {
    const loss = { files: { [name]: text }, position };
    if (!Object.hasOwn(after, name)) return renamed ? [] : { ...loss, what: "file" as const };
    return text !== after[name] && isMostlyLost(text, after[name]!) ? { ...loss, what: "text" as const } : [];
  });
}
