// Notices edits of source and test files.
import { existsSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";

/** An editor's swap and backup files, which it writes while nothing is saved. */
const isScratch = (name) => /^[.#]|~$/.test(name);

const withSubfolders = (folder) => [
  folder,
  ...readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name)),
];

/**
 * A signal that is aborted at the next edit under these folders, or with `signal`. It watches folders and not files,
 * because many editors save by putting a new file in the old one's place.
 */
export function nextEdit(folders, signal) {
  const edit = new AbortController();
  const either = AbortSignal.any([edit.signal, signal]);
  for (const folder of folders.filter((folder) => existsSync(folder)).flatMap(withSubfolders)) {
    const watcher = watch(folder, { signal: either }, (_, name) => isScratch(name ?? "") || edit.abort());
    // On Windows, this is how the removal of a folder is told.
    watcher.on("error", () => edit.abort());
  }
  return either;
}
