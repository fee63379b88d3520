import type { Bin } from "../project/bin.ts";
import type { Draft } from "../project/draft.ts";
import type { Drafts, ListedDraft } from "../project/drafts.ts";
import { messageOf, sameFiles, type Project } from "../project/project.ts";
import { decodeProject, encodeProject } from "../project/share.ts";
import type { Stores } from "../state/stores.ts";
import type { PreviewStorage } from "./preview-storage.ts";

export interface Start extends Project {
  title: string;
}

function embedSnippet({ origin, pathname, hash }: URL): string {
  const source = origin + pathname.replace(/\/?(index\.html)?$/, "/embed/") + hash;
  return `<iframe src="${source}" title="Lumenflux playground" loading="lazy" style="width: 100%; height: 600px; border: 0"></iframe>`;
}

/** Decides which project is on screen, and sees to it that no edit is lost on the way from one to another. */
export class Keeper {
  readonly drafts: Drafts;
  readonly bin: Bin;
  readonly #stores: Stores;
  readonly #storage: PreviewStorage;
  readonly #start: Start;
  /** Whether the URL's fragment is a share link that has been dealt with. */
  #linked = false;

  constructor(stores: Stores, drafts: Drafts, bin: Bin, storage: PreviewStorage, start: Start) {
    this.drafts = drafts;
    this.bin = bin;
    this.#stores = stores;
    this.#storage = storage;
    this.#start = start;
    stores.project.subscribeTo.Edited(() => {
      this.#save();
      this.#unlink();
      if (stores.view.getSnapshot().notice?.link) stores.view.actions.notify();
    });
  }

  /** Opens the last draft, or else the starting files. */
  begin(): void {
    let draft: Omit<Draft, "savedAt"> | undefined;
    try {
      draft = this.drafts.resume();
    } catch (error) {
      this.#fail(`${messageOf(error)} It is left in storage as it is.`);
    }
    this.#stores.project.actions.open(draft ?? { ...this.#start, edited: false });
    this.#markUnsaved();
  }

  /** Shows another project. What was on screen stays among the drafts if it was edited. */
  open({ title, files }: Start): void {
    const { project, view } = this.#stores;
    const { edited } = project.getSnapshot();
    // Saved once more, in case another tab has changed or deleted it.
    if (edited) this.#save();
    const id = this.drafts.openId;
    this.drafts.close();
    this.#show({ title, files, edited: false });
    if (files !== this.#start.files) this.#save();
    if (!edited || !id || !this.isSaved(id)) return;
    const action = { label: "Go back to it", run: () => this.resume(id) };
    view.actions.notify({ tone: "info", text: "Your work is kept under Drafts.", action });
  }

  /** Whether a draft will outlive the page. */
  isSaved(id = this.drafts.openId): boolean {
    return !this.drafts.listUnsaved().some((draft) => draft.id === id);
  }

  reset(): void {
    this.open(this.#start);
  }

  resume(id: string): void {
    try {
      if (this.#stores.project.getSnapshot().edited) this.#save();
      const draft = this.drafts.resume(id);
      if (draft) this.#show(draft);
      else this.#fail("That draft has been deleted.");
    } catch (error) {
      this.#fail(messageOf(error));
    }
  }

  /** Names the draft that is on screen, which keeps it even if it has no edit. */
  rename(title: string): void {
    this.#stores.project.actions.retitle(title);
    this.#save();
  }

  discard({ id, title, files }: ListedDraft): void {
    const putBack = this.drafts.remove(id);
    const binned = this.bin.add({ what: "draft", draftId: id, title, files, position: 0 });
    const run = (): void => {
      this.bin.forget(binned.id);
      putBack();
      this.#markUnsaved();
    };
    this.#markUnsaved();
    this.#stores.view.actions.notify({ tone: "info", text: `Deleted "${title}".`, action: { label: "Undo", run } });
  }

  /** Opens the project in the URL's fragment, if there is one. */
  openLink(): void {
    try {
      const linked = decodeProject(location.hash);
      if (!linked) return;
      this.#linked = false;
      const { files } = this.#stores.project.getSnapshot();
      if (!sameFiles(linked.files, files)) this.open({ ...linked, title: "Shared project" });
    } catch (error) {
      this.#fail(messageOf(error));
    }
    this.#linked = true;
  }

  /** Puts a link to the project into the address bar and onto the clipboard. */
  async share(): Promise<void> {
    const url = new URL(location.href);
    const { files } = this.#stores.project.getSnapshot();
    try {
      url.hash = encodeProject({ files });
      history.replaceState(history.state, "", url);
    } catch (error) {
      return this.#fail(messageOf(error));
    }
    this.#linked = true;
    let text = "Link copied.";
    try {
      await navigator.clipboard.writeText(url.href);
    } catch {
      text = "Copy this link.";
    }
    // The browser may have asked for permission, and the project may have changed meanwhile.
    if (files !== this.#stores.project.getSnapshot().files) return;
    this.#stores.view.actions.notify({ tone: "info", text, link: url.href, snippet: embedSnippet(url) });
  }

  #show(draft: Omit<Draft, "savedAt">): void {
    this.#unlink();
    this.#storage.write([]);
    this.#stores.view.actions.notify();
    this.#stores.project.actions.open(draft);
    this.#markUnsaved();
  }

  #save(): void {
    this.drafts.save(this.#stores.project.getSnapshot());
    this.#markUnsaved();
  }

  #markUnsaved(): void {
    const unsaved = this.drafts
      .listUnsaved()
      .map(({ id, title }) => ({ id, title, isOpen: id === this.drafts.openId }));
    this.#stores.view.actions.markUnsaved(unsaved);
  }

  /** Otherwise a reload would open the link in place of what is now on screen. */
  #unlink(): void {
    if (this.#linked) history.replaceState(history.state, "", location.pathname + location.search);
    this.#linked = false;
  }

  #fail(text: string): void {
    this.#stores.view.actions.notify({ tone: "error", text });
  }
}
