import { KeyCode, KeyMod, editor, languages, type IDisposable } from "monaco-editor/editor";
import { messageOf, notLoaded, type Place } from "../project/project.ts";
import type { Scheme } from "../sandbox/protocol.ts";
import type { Stores } from "../state/stores.ts";
import { autoImport } from "./auto-import.ts";
import { onInsertion, replaceText } from "./edits.ts";
import { Fixer } from "./fixer.ts";
import type { Models } from "./models.ts";

languages.registerCompletionItemProvider("typescript", autoImport);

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

/** More than a key or a completion inserts at once. */
const STORE_CODE = /shadow-flux|Flux\.\w|(registerStore|withEvents)\s*[(<]|BaseStore</;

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
  readonly fixer: Fixer;
  readonly #stores: Stores;
  readonly #models: Models;
  readonly #editor = editor.create(this.element, options);
  readonly #viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();
  readonly #disposables: IDisposable[];

  constructor(stores: Stores, models: Models, onRun: (isFresh: boolean) => void) {
    this.#stores = stores;
    this.#models = models;
    this.fixer = new Fixer(stores, models);
    const show = (): void => this.#showActive();
    // Models follow these two events, which fire after `All`.
    for (const event of ["All", "Opened", "Edited"] as const) stores.project.subscribeTo[event](show);

    this.#disposables = [
      // The list of problems takes its room from the editor, and must not cover the line that is being typed.
      this.#editor.onDidLayoutChange(() => {
        const position = this.#editor.hasTextFocus() && this.#editor.getPosition();
        if (position) this.#editor.revealPosition(position, editor.ScrollType.Immediate);
        // The first file is opened before the editor has a size.
        this.#colourVisibleLines();
      }),
      this.#editor.addAction({
        id: "lumenflux.run",
        label: "Run Afresh",
        keybindings: [KeyMod.CtrlCmd | KeyCode.Enter],
        run: () => onRun(true),
      }),
      this.#editor.addAction({
        id: "lumenflux.replay",
        label: "Run and Replay",
        keybindings: [KeyMod.CtrlCmd | KeyCode.KeyS],
        run: () => onRun(false),
      }),
      onInsertion(this.#editor, (text) => {
        if (STORE_CODE.test(text)) this.fixer.notePaste(stores.project.getSnapshot().active);
      }),
      this.#editor.addAction({
        id: "lumenflux.format",
        label: "Format",
        keybindings: [KeyMod.Shift | KeyMod.Alt | KeyCode.KeyF],
        contextMenuGroupId: "1_modification",
        run: () => this.format(),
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
      this.fixer,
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

  /** Renames the file that is on show. */
  rename(to: string): void {
    const view = this.#editor.saveViewState();
    this.#models.rename(this.#stores.project.getSnapshot().active, to);
    this.#editor.restoreViewState(view);
  }

  /** Formats the file that is on show, in a step that can be undone. */
  async format(): Promise<void> {
    const { active } = this.#stores.project.getSnapshot();
    const model = this.#editor.getModel()!;
    try {
      const { format } = await import("./prettier.ts").catch(notLoaded("The formatter"));
      if (model !== this.#editor.getModel()) return;
      const version = model.getVersionId();
      const cursor = model.getOffsetAt(this.#editor.getPosition()!);
      const { formatted, cursorOffset } = await format(active, model.getValue(), cursor);
      if (model !== this.#editor.getModel() || version !== model.getVersionId()) return;
      replaceText(model, formatted);
      this.#editor.setPosition(model.getPositionAt(cursorOffset));
    } catch (error) {
      const text = `${active} was not formatted. ${messageOf(error).split("\n")[0]}`;
      this.#stores.view.actions.notify({ tone: "error", text });
    }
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
    this.#colourVisibleLines();
  }

  /**
   * Without this, Monaco draws the lines plain and colours them a few frames later. It loses a mouse event that arrives
   * just before that second drawing, because handling the event replaces the element that the event is aimed at.
   */
  #colourVisibleLines(): void {
    this.#editor.handleInitialized?.();
  }
}
