import type { Models } from "../editor/models.ts";
import type { Bin, Binned, Removal } from "../project/bin.ts";
import { findLosses } from "../project/losses.ts";
import { nameProblem, type Files } from "../project/project.ts";
import type { Stores } from "../state/stores.ts";
import type { Keeper } from "./keeper.ts";

/** Puts into the bin whatever leaves the project, by any road, and brings it back on request. */
export class Rescuer {
  readonly bin: Bin;
  readonly #stores: Stores;
  readonly #models: Models;
  readonly #keeper: Keeper;
  #files: Files = {};
  /** An example or a link as it was opened. To write over that loses nothing of the user's. */
  #given: Files = {};

  constructor(stores: Stores, models: Models, keeper: Keeper) {
    this.bin = keeper.bin;
    this.#stores = stores;
    this.#models = models;
    this.#keeper = keeper;
    stores.project.subscribeTo.Opened(({ files, edited }) => {
      this.#files = files;
      this.#given = edited ? {} : files;
    });
    stores.project.subscribeTo.Edited(({ files, title }) => {
      for (const loss of findLosses(this.#files, files)) this.#keep({ ...loss, title });
      this.#files = files;
    });
  }

  /** A file or a text goes back to the draft that it left, which is opened for that. No other draft is changed. */
  restore(entry: Binned): void {
    if (entry.what === "draft") return this.#openAsDraft(entry, entry.draftId);
    const { project, view } = this.#stores;
    const { draftId } = entry;
    view.actions.notify();
    if (draftId && draftId === this.#keeper.drafts.openId) return this.#putBack(entry);

    const [name] = Object.keys(entry.files);
    if (draftId && this.#openDraft(draftId)) {
      view.actions.notify({ tone: "info", text: `Opened "${project.getSnapshot().title}", where ${name} belongs.` });
      this.#putBack(entry);
    } else {
      this.#openAsDraft(entry);
      view.actions.notify({ tone: "info", text: `The draft of ${name} was not found, so it has a new one.` });
    }
  }

  /** Opens a draft, from the bin if it has been deleted. Returns whether it was found. */
  #openDraft(id: string): boolean {
    const deleted = this.bin.list().find(({ what, draftId }) => what === "draft" && draftId === id);
    if (this.#keeper.drafts.list().some((draft) => draft.id === id)) this.#keeper.resume(id);
    else if (deleted) this.#openAsDraft(deleted, id);
    return this.#keeper.drafts.openId === id;
  }

  #openAsDraft(entry: Binned, formerId?: string): void {
    this.#keeper.resume(this.#keeper.drafts.add(entry, formerId));
    this.#release(entry);
  }

  #putBack(entry: Binned): void {
    const { project, view } = this.#stores;
    const [name, text] = Object.entries(entry.files)[0]!;
    const { files, title } = project.getSnapshot();
    const names = Object.keys(files);
    const taken = names.includes(name);
    const problem = !taken && nameProblem(name, names);
    if (problem) return view.actions.notify({ tone: "error", text: `${name} cannot be restored. ${problem}` });

    if (taken) {
      // The two texts change places, however little they differ.
      this.#keep({ what: "text", title, files: { [name]: files[name]! }, position: names.indexOf(name) });
      this.#models.replace(name, text);
    } else project.actions.add({ name, text, position: entry.position });
    project.actions.select(name);
    this.#release(entry);
  }

  /** If the browser has refused the draft, the bin's copy is the only one that will last. */
  #release({ id }: Binned): void {
    if (this.#keeper.isSaved()) this.bin.forget(id);
  }

  /** The keeper has saved the edit by now, so the open draft has an id. */
  #keep(removal: Removal): void {
    const [name, text] = Object.entries(removal.files)[0]!;
    if (removal.what === "text" && (text === this.#given[name] || !text.trim())) return;
    const entry = this.bin.add({ ...removal, draftId: this.#keeper.drafts.openId });
    if (removal.what !== "file") return;
    this.#stores.view.actions.notify({
      tone: "info",
      text: `Removed ${name}. It is kept under "Recently removed"${entry.saved ? "" : ", until you leave this page"}.`,
      action: { label: "Undo", run: () => this.restore(entry) },
    });
  }
}
