import { persist } from "lumenflux/persist";
import { CodeEditor } from "../editor/code-editor.ts";
import { Models } from "../editor/models.ts";
import { Bin } from "../project/bin.ts";
import { Drafts, unsavedDraftsOn } from "../project/drafts.ts";
import { counter } from "../project/examples.ts";
import { bodyOf } from "../project/imports.ts";
import { checksum, messageOf, type Place, type Project } from "../project/project.ts";
import { Shelf } from "../project/shelf.ts";
import { CHECK_FILE, runCheck, type CheckResult } from "../sandbox/check.ts";
import { createStores } from "../state/stores.ts";
import { Analyser } from "./analyser.ts";
import { Keeper } from "./keeper.ts";
import { Rescuer } from "./rescuer.ts";
import { Runner } from "./runner.ts";
import { followScheme } from "./scheme.ts";

export interface Settings {
  project: Project | undefined;
  embedded: boolean;
  storageKey: string | null;
}

/** By storage key. A shelf holds what the browser refused to store, so it has to outlive its session. */
const shelves = new Map<string, Shelf>();

addEventListener("beforeunload", (event) => {
  if ([...shelves.values()].some((shelf) => unsavedDraftsOn(shelf).length)) event.preventDefault();
});

/** Everything behind one `<lumen-playground>`, from when its editor has loaded until it leaves the page. */
export class Session {
  readonly stores = createStores();
  readonly embedded: boolean;
  readonly editor: CodeEditor;
  readonly runner: Runner;
  readonly keeper: Keeper;
  readonly rescuer: Rescuer;
  readonly #host: HTMLElement;
  readonly #life = new AbortController();
  readonly #models = new Models(this.stores);
  readonly #analyser = new Analyser(this.stores, this.#models);

  constructor(host: HTMLElement, { project, embedded, storageKey }: Settings) {
    const { stores } = this;
    const { signal } = this.#life;
    const start = project ? { ...project, title: embedded ? "Your changes" : "Project" } : counter;
    const key = storageKey ?? (embedded ? `${location.pathname}#${checksum(JSON.stringify(start.files))}` : "default");
    const shelf = shelves.get(key) ?? new Shelf(key, () => localStorage);
    shelves.set(key, shelf);

    this.#host = host;
    this.embedded = embedded;
    this.runner = new Runner(stores, this.#analyser, shelf, signal);
    this.editor = new CodeEditor(stores, this.#models, (isFresh) => void this.runner[isFresh ? "run" : "replay"]());
    const drafts = new Drafts(shelf, new Shelf(key, () => sessionStorage));
    this.keeper = new Keeper(stores, drafts, new Bin(shelf), this.runner.storage, start);
    this.rescuer = new Rescuer(stores, this.#models, this.keeper);

    followScheme(host, (scheme) => [this.editor, this.runner].forEach((part) => part.setScheme(scheme)), signal);
    if (!embedded) this.#keepPreferences(shelf);
    this.keeper.begin();
    const announce = (): void => void host.dispatchEvent(new Event("files-change"));
    for (const event of ["Edited", "Opened"] as const) stores.project.subscribeTo[event](announce);
    if (embedded) return;
    this.keeper.openLink();
    addEventListener("hashchange", () => this.keeper.openLink(), { signal });
  }

  /** Shows a place in the editor, first bringing the editor forward where it is behind a tab. */
  reveal(place: Place): void {
    if (this.editor.element.offsetParent) return this.editor.reveal(place);
    this.stores.view.actions.show("code");
    requestAnimationFrame(() => this.editor.reveal(place));
  }

  async check(source: string): Promise<CheckResult> {
    const { files } = this.stores.project.getSnapshot();
    const { root } = this.#models;
    const { problems, program } = await this.#models.compile((compiler, names) =>
      compiler.build(root, names, { [CHECK_FILE]: source }),
    );
    const [problem] = problems;
    if (problem) {
      return { passed: false, message: `${problem.file}, line ${problem.line}: ${problem.advice ?? problem.message}` };
    }
    return runCheck(this.#host, program!, bodyOf(files));
  }

  async download(): Promise<void> {
    const { view } = this.stores;
    try {
      const { FOLDER, zipProject } = await import("../project/download.ts");
      const { files, program } = await this.#analyser.latest();
      // Compiled code has no comments, which may name a tag too. Code with a syntax error has only its source.
      const code = program ? Object.values(program.modules).map(({ code }) => code) : Object.values(files);
      const zip = new Blob([zipProject(files, code.join("\n"))], { type: "application/zip" });
      const href = URL.createObjectURL(zip);
      Object.assign(document.createElement("a"), { href, download: `${FOLDER}.zip` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      view.actions.notify({ tone: "error", text: `The download failed. ${messageOf(error)}` });
    }
  }

  dispose(): void {
    this.#life.abort();
    this.#analyser.dispose();
    this.editor.dispose();
    this.#models.dispose();
  }

  #keepPreferences(shelf: Shelf): void {
    const storage = {
      getItem: (name: string) => shelf.get(name),
      setItem: (name: string, text: string) => shelf.set(name, text),
      removeItem: (name: string) => shelf.remove(name),
    };
    const { off } = persist(this.stores.view, {
      key: "preferences",
      storage,
      pick: ["autoRun", "splits", "collapsed"],
    });
    this.#life.signal.addEventListener("abort", off);
  }
}
