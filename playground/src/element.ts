import { readProject, type Files, type Project } from "./project/project.ts";
import type { CheckResult } from "./sandbox/check.ts";
import type { Session } from "./session/session.ts";
import "./styles/base.css";

const loading = `<div class="lp-loading"><progress aria-label="Loading the editor"></progress>Loading the editor…</div>`;
const failed = `<p class="lp-loading" role="alert">The editor could not be loaded. Check your connection and reload.</p>`;

/**
 * An editor, the types that it infers, and a sandbox that runs the code. The element itself is small: the editor is
 * loaded when the first playground nears the viewport.
 *
 * Attributes: `embedded` makes it compact and leaves out the examples and share links, and `storage-key` names the
 * place of its drafts. With `preview-first` it opens on the preview where there is room for one pane only. It follows
 * the inherited `color-scheme`, and fires `files-change` when its files are edited or replaced.
 */
export class LumenPlayground extends HTMLElement {
  static readonly observedAttributes = ["embedded", "storage-key"];

  #project: Project | undefined;
  #session: Promise<Session | undefined> | undefined;
  #loaded: Session | undefined;
  readonly #approach = new IntersectionObserver(
    (entries) => void (entries.some((entry) => entry.isIntersecting) && this.#load()),
    { rootMargin: "400px" },
  );

  /** The starting files, by default a counter. A saved draft is shown in their place. */
  get project(): Project | undefined {
    return this.#project;
  }

  set project(project: Project | undefined) {
    this.#project = project && readProject(project);
    this.#restart();
  }

  /** The files that are on screen, with the user's edits. Until the editor has loaded, the starting ones. */
  get files(): Files | undefined {
    return (this.#loaded?.stores.project.getSnapshot() ?? this.#project)?.files;
  }

  /** Shows another project. If the present one was edited, it stays under "Drafts". */
  async open(project: Project): Promise<void> {
    const { files } = readProject(project);
    (await this.#require()).keeper.open({ files, title: "Opened project" });
  }

  /** Goes back to the starting files. If the present ones were edited, they stay under "Drafts". */
  async reset(): Promise<void> {
    (await this.#require()).keeper.reset();
  }

  /**
   * Runs the present files afresh, and then `source`: a TypeScript module that may import them, and whose default
   * export is a function that throws an error saying what is missing. A syntax or type error in the files fails too,
   * and so does a warning from the library.
   */
  async check(source: string): Promise<CheckResult> {
    return (await this.#require()).check(source);
  }

  connectedCallback(): void {
    // A value that was set before the element was defined hides the accessor.
    if (Object.hasOwn(this, "project")) {
      const { project } = this;
      Reflect.deleteProperty(this, "project");
      this.project = project;
    }
    this.#wait();
  }

  disconnectedCallback(): void {
    this.#unload();
  }

  attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
    if (before !== after) this.#restart();
  }

  #wait(): void {
    this.innerHTML = loading;
    this.#approach.observe(this);
  }

  #restart(): void {
    if (!this.#session) return;
    this.#unload();
    this.#wait();
  }

  #unload(): void {
    this.#approach.disconnect();
    void this.#session?.then((session) => session?.dispose());
    this.#session = this.#loaded = undefined;
  }

  #load(): Promise<Session | undefined> {
    this.#approach.disconnect();
    const session: Promise<Session | undefined> = (this.#session ??= import("./panes/workbench.ts").then(
      ({ mount }) => {
        if (this.#session !== session) return undefined;
        const settings = { embedded: this.hasAttribute("embedded"), storageKey: this.getAttribute("storage-key") };
        this.#loaded = mount(this, { ...settings, project: this.#project });
        if (this.hasAttribute("preview-first")) this.#loaded.stores.view.actions.show("preview");
        return this.#loaded;
      },
      (error: unknown) => {
        this.innerHTML = failed;
        console.error(error);
        return undefined;
      },
    ));
    return session;
  }

  async #require(): Promise<Session> {
    if (!this.isConnected) throw new Error("<lumen-playground> is not on a page. Add it before calling its methods.");
    const loading = this.#load();
    const session = await loading;
    if (loading !== this.#session) return this.#require();
    if (!session) throw new Error("<lumen-playground> could not load its editor.");
    return session;
  }
}
