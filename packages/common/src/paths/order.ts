// Where a change's added and moved items go in a sequence that the other side has changed too.
import { movedIn, type Sources } from "./align.js";
import type { Entry } from "./containers.js";
import type { Part } from "./diff.js";

interface Change {
  readonly parts: readonly Part[];
  /** For each item that it began with, the index on the other side. */
  readonly places: Sources;
  /** How many items it ended with. */
  readonly length: number;
}

/**
 * The other side's entries, with the arrivals among them, beside neighbours that neither side has moved. A newer change
 * keeps to the ends, so that an append stays last. An older one keeps to its neighbours, so that a later append does.
 *
 * @param arrivals - By their index after the change.
 */
export function arrange(
  entries: readonly Entry[],
  arrivals: ReadonlyMap<number, Entry>,
  { parts, places, length }: Change,
  isOlder: boolean | undefined,
): readonly Entry[] {
  if (!arrivals.size) return entries;
  const gone = new Set(parts.flatMap(({ from, to, isMoved }) => (to < 0 || isMoved ? from : [])));
  const come = new Set(parts.flatMap(({ from, to, isMoved }) => (from < 0 || isMoved ? to : [])));
  const displaced = movedIn(places.map((place, from) => (gone.has(from) ? -1 : place)));
  /** What goes in front of each index. */
  const runs = new Map<number, Entry[]>();
  let run: Entry[] = [];
  let anchor = -1;
  let from = -1;

  function put(index: number): void {
    if (run.length) runs.set(index, [...(runs.get(index) ?? []), ...run]);
    run = [];
  }

  for (let to = 0; to < length; to++) {
    if (!come.has(to)) {
      if (from < 0 && !isOlder) put(0);
      do from++;
      while (gone.has(from));
      const place = places[from]!;
      if (place >= 0 && !displaced.has(from)) {
        put(isOlder && anchor >= 0 ? anchor + 1 : place);
        anchor = place;
      }
    }
    if (arrivals.has(to)) run.push(arrivals.get(to)!);
  }
  put(isOlder ? anchor + 1 : entries.length);
  return entries.flatMap((entry, index) => [...(runs.get(index) ?? []), entry]).concat(runs.get(entries.length) ?? []);
}
