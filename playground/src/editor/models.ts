import { Uri, editor } from "monaco-editor/editor";
import { addOnsOf } from "../project/add-ons.ts";
import { followRename } from "../project/imports.ts";
import { isScript, type Files } from "../project/project.ts";
import type { Stores } from "../state/stores.ts";
import { replaceText, takeHistory } from "./edits.ts";
import { provideTypes, withCompiler, type RemoteCompiler } from "./monaco.ts";

const modelOptions: editor.ITextModelUpdateOptions = {
  tabSize: 2,
  indentSize: 2,
  insertSpaces: true,
  bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
};

const languageOf = (name: string): string => (isScript(name) ? "typescript" : name.split(".").at(-1)!);

let count = 0;

/** Keeps a Monaco model for each file of a project, in a folder that no other playground on the page uses. */
export class Models {
  readonly root = `file:///project-${++count}/`;
  readonly #project: Stores["project"];
  readonly #models = new Map<string, editor.ITextModel>();
  /** While a model is wound through its history, its changes are no edits. */
  #winding = false;

  constructor({ project }: Stores) {
    this.#project = project;
    project.subscribeTo.Edited(({ files }) => this.#follow(files));
    project.subscribeTo.Opened(({ files }) => {
      // New models, so that undo cannot lead back into another project.
      this.#follow({});
      this.#follow(files);
    });
  }

  get(name: string): editor.ITextModel | null {
    return this.#models.get(name) ?? null;
  }

  /** Changes a file's text in a step that can be undone. */
  replace(name: string, text: string): void {
    replaceText(this.#models.get(name)!, text);
  }

  /** The file keeps its undo history, and the imports of it and in it follow. */
  rename(from: string, to: string): void {
    const texts = Object.fromEntries([...this.#models].map(([name, model]) => [name, model.getValue()]));
    this.#winding = true;
    try {
      const handOn = takeHistory(this.#models.get(from)!);
      this.#project.actions.rename({ from, to });
      handOn(this.#models.get(to)!);
    } finally {
      this.#winding = false;
    }
    for (const [name, text] of Object.entries(followRename(texts, from, to)))
      this.replace(name === from ? to : name, text);
  }

  /** Calls the compiler with the names of the project's files, once it has their present text. */
  async compile<Result>(call: (compiler: RemoteCompiler, names: string[]) => Promise<Result>): Promise<Result> {
    for (const { name } of addOnsOf(this.#project.getSnapshot().files)) await provideTypes(name);
    const names = Object.keys(this.#project.getSnapshot().files);
    const uris = names.map((name) => Uri.parse(this.root + name));
    return withCompiler(uris, (compiler) => call(compiler, names));
  }

  dispose(): void {
    this.#follow({});
    // With no compiler there is nothing to release.
    withCompiler([], (compiler) => compiler.release(this.root)).catch(() => {});
  }

  #follow(files: Files): void {
    for (const [name, model] of this.#models) {
      if (Object.hasOwn(files, name)) continue;
      this.#models.delete(name);
      model.dispose();
    }
    for (const [name, text] of Object.entries(files)) {
      if (this.#models.has(name)) continue;
      const model = editor.createModel(text, languageOf(name), Uri.parse(this.root + name));
      model.updateOptions(modelOptions);
      model.onDidChangeContent(() => {
        if (!this.#winding) this.#project.actions.write({ name, text: model.getValue() });
      });
      this.#models.set(name, model);
    }
  }
}
