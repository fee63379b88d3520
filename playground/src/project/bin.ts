import { isRecord, readProject, type Files } from "./project.ts";
import type { Shelf } from "./shelf.ts";

/** Text that has left a project, or a project that has left the drafts. */
export interface Removal {
  what: "file" | "text" | "draft";
  /** The title of the project. */
  title: string;
  /** The draft that it left, or that it was. An entry of format 1 has none. */
  draftId?: string | undefined;
  /** One file, unless this is a draft. */
  files: Files;
  /** Where the file's tab was. Files run in the order of their tabs. */
  position: number;
}

export type Binned = Removal & { id: string; removedAt: number };

const VERSION = 2;
const PREFIX = "removed:";
const MAX_ENTRIES = 30;
/** The bin shares the browser's storage with the drafts, and must not crowd them out. */
const MAX_CHARACTERS = 1_000_000;

/** The latest removals, each under a key of its own, so that two tabs cannot overwrite each other's. */
export class Bin {
  readonly #shelf: Shelf;
  #lastTime = 0;

  constructor(shelf: Shelf) {
    this.#shelf = shelf;
  }

  get isEmpty(): boolean {
    return !this.#ids().length;
  }

  /** `saved` says whether it will outlive the page. */
  add(removal: Removal): Binned & { saved: boolean } {
    const removedAt = (this.#lastTime = Math.max(Date.now(), this.#lastTime + 1));
    const id = PREFIX + removedAt.toString(36) + Math.random().toString(36).slice(2, 8);
    const text = JSON.stringify({ version: VERSION, ...removal, removedAt });
    const sameText = JSON.stringify(removal.files);
    let [count, characters] = [1, text.length];
    for (const older of this.list()) {
      const size = this.#shelf.get(older.id)!.length;
      const repeated =
        older.what === removal.what && older.draftId === removal.draftId && JSON.stringify(older.files) === sameText;
      if (repeated || ++count > MAX_ENTRIES || (characters += size) > MAX_CHARACTERS) this.forget(older.id);
    }
    return { ...removal, id, removedAt, saved: this.#shelf.set(id, text) };
  }

  /** Newest first. What cannot be read, as from a newer playground, is left as it is. */
  list(): Binned[] {
    return this.#ids()
      .flatMap((id) => this.#read(id) ?? [])
      .sort((first, second) => second.removedAt - first.removedAt);
  }

  forget(id: string): void {
    this.#shelf.remove(id);
  }

  #ids(): string[] {
    return this.#shelf.names().filter((name) => name.startsWith(PREFIX));
  }

  #read(id: string): Binned | undefined {
    try {
      const value: unknown = JSON.parse(this.#shelf.get(id) ?? "");
      if (!isRecord(value) || (value.version !== 1 && value.version !== VERSION)) return undefined;
      const { what, title, draftId, position, removedAt } = value;
      if (what !== "file" && what !== "text" && what !== "draft") return undefined;
      if (typeof title !== "string" || typeof position !== "number" || typeof removedAt !== "number") return undefined;
      return {
        id,
        what,
        title,
        position,
        removedAt,
        ...(typeof draftId === "string" && { draftId }),
        ...readProject(value),
      };
    } catch {
      return undefined;
    }
  }
}
