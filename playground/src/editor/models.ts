import { MarkerSeverity, Uri, editor } from "monaco-editor/editor";
import type { Problem } from "../compiler/model.ts";
import { PAGE, type Files } from "../project/project.ts";
import type { Stores } from "../state/stores.ts";
import { withCompiler, type RemoteCompiler } from "./monaco.ts";

const modelOptions: editor.ITextModelUpdateOptions = {
  tabSize: 2,
  indentSize: 2,
  insertSpaces: true,
  bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
};

let count = 0;

/** Keeps a Monaco model for each file of a project, in a folder that no other playground on the page uses. */
export class Models {
  readonly root = `file:///project-${++count}/`;
  readonly #project: Stores["project"];
  readonly #models = new Map<string, editor.ITextModel>();

  constructor({ project, analysis }: Stores) {
    this.#project = project;
    project.subscribeTo.Edited(({ files }) => this.#follow(files));
    project.subscribeTo.Opened(({ files }) => {
      // New models, so that undo cannot lead back into another project.
      this.#follow({});
      this.#follow(files);
    });
    analysis.subscribeTo.All(({ problems }) => this.#mark(problems));
  }

  get(name: string): editor.ITextModel | null {
    return this.#models.get(name) ?? null;
  }

  /** Calls the compiler with the names of the project's modules, once it has their present text. */
  compile<Result>(call: (compiler: RemoteCompiler, names: string[]) => Promise<Result>): Promise<Result> {
    const names = Object.keys(this.#project.getSnapshot().files).filter((name) => name !== PAGE);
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
      const model = editor.createModel(text, name === PAGE ? "html" : "typescript", Uri.parse(this.root + name));
      model.updateOptions(modelOptions);
      model.onDidChangeContent(() => this.#project.actions.write({ name, text: model.getValue() }));
      this.#models.set(name, model);
    }
  }

  #mark(problems: Problem[]): void {
    for (const [name, model] of this.#models) {
      const markers = problems
        .filter((problem) => problem.file === name)
        .map(({ line, column, endLine, endColumn, message }) => ({
          startLineNumber: line,
          startColumn: column,
          endLineNumber: endLine,
          endColumn,
          message,
          severity: MarkerSeverity.Error,
        }));
      editor.setModelMarkers(model, "typescript", markers);
    }
  }
}
