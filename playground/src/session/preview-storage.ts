import { isRecord } from "../project/project.ts";
import type { Shelf } from "../project/shelf.ts";
import { isStorage, type Run } from "../sandbox/protocol.ts";

const NAME = "storage";
const VERSION = 1;

/** What the preview has put into its `localStorage`, kept from one run to the next. */
export class PreviewStorage {
  readonly #shelf: Shelf;
  /** The files of saved states, by id. They last only as long as the page. */
  readonly #files = new Map<string, Blob>();

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  /** It is scratch data, so what cannot be read counts as empty. */
  read(): Run["storage"] {
    try {
      const saved: unknown = JSON.parse(this.#shelf.get(NAME) ?? "");
      return isRecord(saved) && saved.version === VERSION && isStorage(saved.entries) ? saved.entries : [];
    } catch {
      return [];
    }
  }

  write(entries: Run["storage"]): void {
    if (entries.length) this.#shelf.set(NAME, JSON.stringify({ version: VERSION, entries }));
    else this.#shelf.remove(NAME);
  }

  addFile(id: string, file: Blob): void {
    this.#files.set(id, file);
  }

  /** Forgets each file that none of these entries refers to, and returns the others. */
  keepFilesOf(entries: Run["storage"]): Run["files"] {
    for (const id of this.#files.keys()) if (!entries.some(([, text]) => text.includes(id))) this.#files.delete(id);
    return this.#files;
  }
}
