import { decodeDraft, encodeDraft, type Draft } from "./draft.ts";
import type { Shelf } from "./shelf.ts";

export type ListedDraft = Draft & { id: string };

const CURRENT = "current";
const PREFIX = "draft:";

const newId = (): string => PREFIX + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

function readDrafts(shelf: Shelf, names: string[]): ListedDraft[] {
  const read = (id: string): ListedDraft[] => {
    try {
      return [{ ...decodeDraft(shelf.get(id) ?? ""), id }];
    } catch {
      return [];
    }
  };
  return names
    .filter((name) => name.startsWith(PREFIX))
    .flatMap(read)
    .filter((draft) => draft.edited)
    .sort((first, second) => second.savedAt - first.savedAt);
}

export const unsavedDraftsOn = (shelf: Shelf): ListedDraft[] => readDrafts(shelf, shelf.unsavedNames());

/**
 * A playground's drafts, each under a key of its own. Only `remove` deletes one that was edited, and nothing
 * overwrites text that this object did not itself read or write last, so two tabs cannot undo each other's work.
 */
export class Drafts {
  readonly #shelf: Shelf;
  readonly #tabShelf: Shelf;
  #open: { id: string; text: string; edited: boolean } | undefined;

  /** `tabShelf` is private to a tab, and lets each tab come back to its own draft after a reload. */
  constructor(shelf: Shelf, tabShelf: Shelf) {
    this.#shelf = shelf;
    this.#tabShelf = tabShelf;
  }

  /** The id of the draft that `save` writes to. */
  get openId(): string | undefined {
    return this.#open?.id;
  }

  /** Opens a draft, by default the one that was open last. Throws if it cannot be read, and leaves it stored. */
  resume(id = this.#tabShelf.get(CURRENT) ?? this.#shelf.get(CURRENT)): Draft | undefined {
    const text = id && this.#shelf.get(id);
    if (!text) return undefined;
    const draft = decodeDraft(text);
    if (id !== this.#open?.id) this.close();
    this.#hold(id, text, draft.edited);
    return draft;
  }

  /** Saves over the open draft, or else starts one. Returns whether it will outlive the page. */
  save(draft: Omit<Draft, "savedAt">): boolean {
    const id = this.#ownId() ?? newId();
    const text = encodeDraft({ ...draft, savedAt: Date.now() });
    const saved = this.#shelf.set(id, text);
    this.#hold(id, text, draft.edited);
    return saved;
  }

  /** Stores a draft without opening it, under its former id if that is free. Returns its id. */
  add({ title, files }: Pick<Draft, "title" | "files">, formerId?: string): string {
    const id = formerId?.startsWith(PREFIX) && !this.#shelf.get(formerId) ? formerId : newId();
    this.#shelf.set(id, encodeDraft({ title, files, edited: true, savedAt: Date.now() }));
    return id;
  }

  /** Leaves the open draft, so that the next `save` starts another. */
  close(): void {
    const id = this.#ownId();
    if (id && !this.#open?.edited) this.#shelf.remove(id);
    this.#open = undefined;
    this.#shelf.remove(CURRENT);
    this.#tabShelf.remove(CURRENT);
  }

  /** The edited drafts that can be read, newest first. */
  list(): ListedDraft[] {
    return readDrafts(this.#shelf, this.#shelf.names());
  }

  /** Those of them whose latest text the browser has refused to store. */
  listUnsaved(): ListedDraft[] {
    return unsavedDraftsOn(this.#shelf);
  }

  /** Deletes a draft, and returns a function that puts it back. */
  remove(id: string): () => void {
    const text = this.#shelf.get(id);
    this.#shelf.remove(id);
    return () => void (text && this.#shelf.set(id, text));
  }

  /** The open draft's id, unless another tab has written to it since. */
  #ownId(): string | undefined {
    return this.#open && this.#shelf.get(this.#open.id) === this.#open.text ? this.#open.id : undefined;
  }

  #hold(id: string, text: string, edited: boolean): void {
    this.#open = { id, text, edited };
    this.#shelf.set(CURRENT, id);
    this.#tabShelf.set(CURRENT, id);
  }
}
