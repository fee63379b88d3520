import { MarkerSeverity, Range, editor, languages, type IDisposable } from "monaco-editor/editor";
import type { Fix, Problem } from "../compiler/model.ts";
import type { Stores } from "../state/stores.ts";
import { applyEdits } from "./edits.ts";
import type { Models } from "./models.ts";

const RUN = "lumenflux.fix";
editor.registerCommand(RUN, (_: unknown, run: () => void) => run());

/** Ends the mending of a paste even if a fix leaves its problem in place. */
const MAX_MENDS = 20;

const rangeOf = ({ line, column, endLine, endColumn }: Problem): Range => new Range(line, column, endLine, endColumn);

const toMarker = (problem: Problem): editor.IMarkerData => ({
  ...rangeOf(problem).toJSON(),
  message: problem.advice ? `${problem.advice}\n\n${problem.message}` : problem.message,
  severity: MarkerSeverity.Error,
});

/** Marks the compiler's problems in the editor, offers their fixes, and mends the imports of a pasted S-Flux store. */
export class Fixer {
  readonly #stores: Stores;
  readonly #models: Models;
  readonly #provider: IDisposable;
  #problems: Problem[] = [];
  /** The version of each model that the problems were found in. The offsets of a fix fit no other. */
  readonly #versions = new WeakMap<editor.ITextModel, number>();
  /** From a paste until nothing more is to be mended: the number of its fixes, and the version after the last. */
  #paste: { file: string; applied: number; version?: number } | undefined;

  constructor(stores: Stores, models: Models) {
    this.#stores = stores;
    this.#models = models;
    stores.project.subscribeTo.Opened(() => (this.#paste = undefined));
    stores.analysis.subscribeTo.All(({ problems }) => {
      if (problems === this.#problems) return;
      this.#problems = problems;
      this.#mark();
      this.#mendPaste();
    });
    this.#provider = languages.registerCodeActionProvider("typescript", {
      provideCodeActions: (model, range) => ({ actions: this.#actionsAt(model, range), dispose() {} }),
    });
  }

  /** Does nothing if the file has changed since the problem was found. */
  apply({ file }: Problem, fix: Fix, joining = false): void {
    const model = this.#models.get(file);
    if (!model || !this.#isChecked(model)) return;
    if (fix.removesFile) this.#stores.project.actions.remove(file);
    else applyEdits(model, fix.edits, joining);
  }

  notePaste(file: string): void {
    this.#paste = { file, applied: 0 };
  }

  dispose(): void {
    this.#provider.dispose();
  }

  #isChecked(model: editor.ITextModel): boolean {
    return this.#versions.get(model) === model.getVersionId();
  }

  #mark(): void {
    for (const name of Object.keys(this.#stores.project.getSnapshot().files)) {
      const model = this.#models.get(name);
      if (!model) continue;
      this.#versions.set(model, model.getVersionId());
      editor.setModelMarkers(model, "typescript", this.#problems.filter(({ file }) => file === name).map(toMarker));
    }
  }

  #actionsAt(model: editor.ITextModel, range: Range): languages.CodeAction[] {
    if (!this.#isChecked(model)) return [];
    return this.#problems
      .filter((problem) => this.#models.get(problem.file) === model)
      .filter((problem) => Range.areIntersectingOrTouching(rangeOf(problem), range))
      .flatMap((problem) =>
        (problem.fixes ?? []).map((fix) => ({
          title: fix.title,
          kind: "quickfix",
          diagnostics: [toMarker(problem)],
          command: { id: RUN, title: fix.title, arguments: [() => this.apply(problem, fix)] },
        })),
      );
  }

  /** One fix for each build, since each moves the text that the others point into. Together they are one undo. */
  #mendPaste(): void {
    const paste = this.#paste;
    const model = paste && this.#models.get(paste.file);
    if (!model) return;
    const untouched = paste.version === model.getVersionId();
    for (const problem of this.#problems.filter(({ file }) => file === paste.file)) {
      const fix = problem.fixes?.find(({ sure }) => sure);
      if (!fix || (paste.version && !untouched) || paste.applied === MAX_MENDS) continue;
      this.apply(problem, fix, untouched);
      this.#paste = { ...paste, applied: paste.applied + 1, version: model.getVersionId() };
      return;
    }
    this.#paste = undefined;
    if (!untouched) return;
    const text = `${paste.file} now imports from "lumenflux", which has the API of S-Flux.`;
    this.#stores.view.actions.notify({ tone: "info", text });
  }
}
