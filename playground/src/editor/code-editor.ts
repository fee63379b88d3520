import { KeyCode, KeyMod, editor, type IDisposable } from "monaco-editor/editor";
import type { Place } from "../project/project.ts";
import type { Scheme } from "../sandbox/protocol.ts";
import type { Stores } from "../state/stores.ts";
import type { Models } from "./models.ts";

const options: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: 'ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace',
  fontSize: 13,
  lineHeight: 20,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  padding: { top: 10, bottom: 10 },
  renderFinalNewline: "on",
  scrollBeyondLastLine: false,
  // At the end of the code, the wheel goes on to scroll the page.
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10, useShadows: false },
  stickyScroll: { enabled: false },
  wordWrap: "on",
  wrappingIndent: "indent",
};

const NOTHING_TO_CANCEL = [
  "suggestWidgetVisible",
  "parameterHintsVisible",
  "findWidgetVisible",
  "renameInputVisible",
  "referenceSearchVisible",
  "markersNavigationVisible",
  "inSnippetMode",
  "editorHasSelection",
  "editorHasMultipleSelections",
]
  .map((condition) => `!${condition}`)
  .join(" && ");

/** The Monaco editor of one playground. It shows the active file, and remembers the cursor in each. */
export class CodeEditor {
  readonly element = Object.assign(document.createElement("div"), { className: "lp-monaco" });
  readonly #stores: Stores;
  readonly #models: Models;
  readonly #editor = editor.create(this.element, options);
  readonly #viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();
  readonly #disposables: IDisposable[];

  constructor(stores: Stores, models: Models, onRun: () => void) {
    this.#stores = stores;
    this.#models = models;
    const show = (): void => this.#showActive();
    // Models follow these two events, which fire after `All`.
    for (const event of ["All", "Opened", "Edited"] as const) stores.project.subscribeTo[event](show);

    this.#disposables = [
      // The list of problems takes its room from the editor, and must not cover the line that is being typed.
      this.#editor.onDidLayoutChange(() => {
        const position = this.#editor.hasTextFocus() && this.#editor.getPosition();
        if (position) this.#editor.revealPosition(position, editor.ScrollType.Immediate);
      }),
      this.#editor.addAction({
        id: "lumenflux.run",
        label: "Run",
        keybindings: [KeyMod.CtrlCmd | KeyCode.Enter, KeyMod.CtrlCmd | KeyCode.KeyS],
        run: onRun,
      }),
      this.#editor.addAction({
        id: "lumenflux.leave",
        label: "Leave the Editor",
        keybindings: [KeyCode.Escape],
        keybindingContext: NOTHING_TO_CANCEL,
        run: () => this.element.parentElement?.querySelector<HTMLElement>(".lp-editor-exit")?.focus(),
      }),
      // Without this, "Go to Definition" stays within one file.
      editor.registerEditorOpener({
        openCodeEditor: (source, resource, target = { lineNumber: 1, column: 1 }) => {
          if (source !== this.#editor) return false;
          const uri = resource.toString();
          if (!uri.startsWith(models.root)) {
            source.trigger("playground", "editor.action.peekDefinition", null);
            return true;
          }
          const [line, column] =
            "column" in target ? [target.lineNumber, target.column] : [target.startLineNumber, target.startColumn];
          this.reveal({ file: uri.slice(models.root.length), line, column });
          return true;
        },
      }),
      this.#editor,
    ];
  }

  /** Monaco has one theme for the whole page. */
  setScheme(scheme: Scheme): void {
    editor.setTheme(`lumenflux-${scheme}`);
  }

  focus(): void {
    this.#editor.focus();
  }

  /** Shows a place and puts the cursor there. */
  reveal({ file, line, column }: Place): void {
    if (!this.#models.get(file)) return;
    this.#stores.project.actions.select(file);
    const position = { lineNumber: line, column };
    this.#editor.layout();
    this.#editor.setPosition(position);
    this.#editor.revealPositionInCenterIfOutsideViewport(position);
    this.focus();
  }

  dispose(): void {
    for (const disposable of this.#disposables) disposable.dispose();
  }

  #showActive(): void {
    const { active } = this.#stores.project.getSnapshot();
    const [shown, wanted] = [this.#editor.getModel(), this.#models.get(active)];
    if (shown === wanted) return;
    if (shown) this.#viewStates.set(shown, this.#editor.saveViewState());
    this.#editor.setModel(wanted);
    this.#editor.restoreViewState((wanted && this.#viewStates.get(wanted)) ?? null);
    this.#editor.updateOptions({ ariaLabel: `Code of ${active}. Press Escape to leave the editor.` });
  }
}
