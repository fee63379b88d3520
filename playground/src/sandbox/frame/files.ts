// The preview's storage holds only texts. So a saved state refers to its files, and the page keeps those in memory.
import type { FromFrame, Run } from "../protocol.ts";
import type { Log } from "./console.ts";

/** Only a `File` has a name. */
export type Reference = [id: string, type: string, name: string | undefined];

export interface SavedFiles {
  save(file: Blob): Reference;
  load(reference: Reference): Blob;
}

export function createSavedFiles(known: Run["files"], send: (message: FromFrame) => void, log: Log): SavedFiles {
  const ids = new WeakMap([...known].map(([id, file]) => [file, id]));
  const files = new Map(known);

  function add(file: Blob, id = crypto.getRandomValues(new Uint32Array(2)).join("-")): string {
    ids.set(file, id);
    files.set(id, file);
    send({ kind: "file", id, file });
    return id;
  }

  return {
    save: (file) => [ids.get(file) ?? add(file), file.type, file instanceof File ? file.name : undefined],
    load([id, type, name]) {
      if (!files.has(id)) {
        log("warn", [`The preview keeps files only until the page is reloaded, so ${name ?? "a Blob"} is empty.`], "");
        add(name === undefined ? new Blob([], { type }) : new File([], name, { type }), id);
      }
      return files.get(id)!;
    },
  };
}
