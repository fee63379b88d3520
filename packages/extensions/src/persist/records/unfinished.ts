// A closing page cannot wait to learn whether its write is based on the newest revision. So it leaves the rows alone,
// and only notes each changed row as it was before and after. The next reader merges that note into the rows.
//
// Example: the note has { title: "a", done: false } → { title: "b", done: false }, and another tab has meanwhile saved
// { title: "a", done: true }. The row becomes { title: "b", done: true }.
//
// The note goes to IndexedDB, where the browser may drop it, and to localStorage, which cannot hold a new attachment.
import { quietly } from "../../shared/values.js";
import type { PersistError } from "../error.js";
import { readHeader } from "../format/envelope.js";
import type { Settings } from "../settings.js";
import { MAX_BACKUP_LENGTH } from "../storages/unload-backup.js";
import { rebase } from "../tabs/merge.js";
import type { Codec } from "./codec.js";
import { FORMAT, isUnfinished, type SlotAndText, type UnfinishedWrite, type Write } from "./database.js";
import { NO_TABLES, rowOf, withRows, type Layout, type RowChange, type Tables } from "./tables.js";

/** The copies in localStorage. They are only a second chance, so a failure is no error. */
export interface Copies {
  list(): UnfinishedWrite[];
  add(write: UnfinishedWrite): void;
  /** With no ids, it removes all. */
  remove(ids?: readonly string[]): void;
}

export function copiesOf(database: string, key: string): Copies {
  const name = `lumenflux/unwritten-rows:${JSON.stringify([database, key])}`;
  const list = (): UnfinishedWrite[] =>
    quietly(() => (JSON.parse(localStorage.getItem(name) ?? "[]") as unknown[]).filter(isUnfinished)) ?? [];

  function set(writes: UnfinishedWrite[]): void {
    const text = JSON.stringify(writes);
    if (!writes.length) quietly(() => localStorage.removeItem(name));
    else if (text.length <= MAX_BACKUP_LENGTH) quietly(() => localStorage.setItem(name, text));
  }

  return {
    list,
    add: (write) => set([...list(), { ...write, attachments: undefined }]),
    remove: (ids) => set(ids ? list().filter(({ id }) => !ids.includes(id)) : []),
  };
}

/** The rows of a note, and the attachments that they add. */
export function noteRows(changes: Write["rows"]): Pick<UnfinishedWrite, "rows" | "attachments"> {
  const textOf = (row: SlotAndText | undefined): SlotAndText | undefined => row && { slot: row.slot, text: row.text };
  const added = changes.flatMap(({ before, after }) =>
    [...(after?.attachments ?? [])].filter(([name]) => !before?.attachments.has(name)),
  );
  return {
    rows: changes.map(({ table, id, before, after }) => ({ table, id, before: textOf(before), after: textOf(after) })),
    attachments: new Map(added),
  };
}

/** A damaged note is ignored. A note of a newer version throws, so that this page does not replace it. */
export function isUsable(settings: Settings, write: UnfinishedWrite): boolean {
  try {
    return !!readHeader(settings, { ...write }, FORMAT, () => JSON.stringify(write));
  } catch (error) {
    if ((error as PersistError).reason === "newer") throw error;
    return false;
  }
}

function mergeRows(codec: Codec, tables: Tables, write: UnfinishedWrite): Tables {
  function mergeRow({ table, id, before, after }: RowChange<SlotAndText>): RowChange {
    const present = rowOf(tables, table, id);
    // An edit does not bring back a record that has been removed, as by a sign-out.
    if (!after || (before && !present)) return { table, id };
    const attachments = new Map([...codec.pack(present?.value).attachments, ...(write.attachments ?? [])]);
    const mine = codec.unpack(after.text, attachments);
    if (!before || !present) return { table, id, after: { slot: after.slot, value: mine } };
    // Another tab may have released an attachment that the old record had.
    const base = quietly(() => ({ before: codec.unpack(before.text, attachments), after: mine }));
    const value = base ? rebase(codec, base, present.value, "mine") : mine;
    return { table, id, after: { slot: after.slot === before.slot ? present.slot : after.slot, value } };
  }
  return withRows(tables, write.rows.map(mergeRow));
}

/**
 * The layout with a write finished. A write that no longer fits, or that lacks an attachment, is left out whole.
 *
 * @param tag - That of what the key holds.
 */
export function finish(
  codec: Codec,
  layout: Layout | undefined,
  tag: string | null,
  write: UnfinishedWrite,
): Layout | undefined {
  const { version, removed, pick, replaces } = write;
  const isWhole = replaces !== undefined;
  // Two closing pages may each replace the same data. As with any write, an older version never replaces a newer one.
  if (layout && layout.header.version > version) return layout;
  if (isWhole ? replaces !== tag : layout?.header.version !== version) return layout;
  const tables = quietly(() => mergeRows(codec, isWhole ? NO_TABLES : layout!.tables, write));
  return tables ? { header: { version, removed, pick }, tables } : layout;
}
