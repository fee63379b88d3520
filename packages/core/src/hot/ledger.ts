// The stores that each file's top-level code has made, so that its next run can claim them.
import type { Engine } from "../engine/model.js";
import type { Definition } from "../types/erased.js";
import type { Entry, Run } from "./site.js";
import { givenId, outlineOf, subjectOf } from "./targets.js";

/** The newest run of each file, and what it has made so far. */
const newest = /* @__PURE__ */ new Map<string, { run: Run; made: Entry[] }>();

/** The entries of earlier runs, oldest first. */
const former = /* @__PURE__ */ new Set<Entry>();

const files = /* @__PURE__ */ new WeakMap<Definition, string>();

/** Notes that a run is under way, and returns whether it has just followed another of its file. */
export function noteRun(run: Run): boolean {
  const last = newest.get(run.file);
  if (last?.run === run) return false;
  for (const entry of last?.made ?? []) former.add(entry);
  newest.set(run.file, { run, made: [] });
  return !!last;
}

export function record(entry: Entry): void {
  newest.get(entry.run.file)!.made.push(entry);
  files.set(entry.definition, entry.run.file);
  entry.run.check?.(entry);
}

/** What the newest run of a file has made so far. */
export const madeBy = (file: string): readonly Entry[] | undefined => newest.get(file)?.made;

export const forget = (entry: Entry): void => void former.delete(entry);

/** The file whose top-level code has made a store from this definition, if that is known. */
export const fileOf = (definition: Definition): string | undefined => files.get(definition);

/** What earlier runs made and no later one has. An entry lapses once its store is removed, or redefined elsewhere. */
export function unclaimed(): Entry[] {
  for (const entry of former) {
    const subject = subjectOf(entry.target);
    if (subject.definition !== entry.definition || ("id" in subject && subject.removed)) forget(entry);
  }
  return [...former];
}

const keyOf = (definition: Definition): string => givenId(definition) ?? outlineOf(definition);

/** The entry that an earlier run of the same file made for this store: by its id or, if it has none, by its outline. */
export const findEarlier = ({ file }: Run, engine: Engine | undefined, definition: Definition): Entry | undefined =>
  unclaimed().find(
    (entry) => entry.run.file === file && entry.engine === engine && keyOf(entry.definition) === keyOf(definition),
  );
