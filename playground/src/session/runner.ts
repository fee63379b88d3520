import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";
import { bodyOf } from "../project/imports.ts";
import type { Files } from "../project/project.ts";
import type { Shelf } from "../project/shelf.ts";
import { locate } from "../compiler/locate.ts";
import type { Action } from "../sandbox/frame/act.ts";
import { MAX_STEPS, isWarning, type FromFrame, type Scheme } from "../sandbox/protocol.ts";
import { Sandbox, type Halt } from "../sandbox/sandbox.ts";
import { MAX_CONSOLE_ENTRIES, type ConsoleEntry } from "../state/preview.ts";
import type { Stores } from "../state/stores.ts";
import type { Analyser } from "./analyser.ts";
import { PreviewStorage } from "./preview-storage.ts";
import { Recording } from "./recording.ts";

/** The pause in typing after which the code runs, in milliseconds. */
const DELAY = 220;

/** On the shelf from the start of a run until it has given way once, so a visit that finds it follows a freeze. */
const UNFINISHED = "starting";

const TOO_MANY = `The preview has started afresh, because it replays at most ${MAX_STEPS.toLocaleString("en")} actions.`;

/** Runs the project in the preview, and passes what the sandbox reports to the preview store. */
export class Runner {
  readonly element = Object.assign(document.createElement("div"), { className: "lp-frames" });
  readonly storage: PreviewStorage;
  readonly #stores: Stores;
  readonly #analyser: Analyser;
  readonly #shelf: Shelf;
  readonly #recording = new Recording();
  #sandbox: Sandbox | undefined;
  /** The run before, which stays on show until the next has started, so that the preview never flashes. */
  #retired: Sandbox | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #request = 0;
  #isBodyEmpty = true;
  #scheme: Scheme = "light";
  #unprinted: (() => ConsoleEntry)[] = [];

  constructor(stores: Stores, analyser: Analyser, shelf: Shelf, signal: AbortSignal) {
    this.#stores = stores;
    this.#analyser = analyser;
    this.#shelf = shelf;
    this.storage = new PreviewStorage(shelf);

    let froze = shelf.get(UNFINISHED) !== undefined;
    stores.project.subscribeTo.Edited(() => this.#schedule(DELAY));
    stores.project.subscribeTo.Opened(() => {
      this.#end();
      this.#recording.clear();
      if (froze) this.stop({ text: "The last run never finished starting, so this code was not run automatically." });
      else this.#schedule(0);
      froze = false;
    });
    addEventListener("pagehide", () => shelf.remove(UNFINISHED), { signal });
    signal.addEventListener("abort", () => this.#end());
  }

  /** Runs the files as they are now, and forgets what the visitor has done. */
  run(): Promise<void> {
    return this.#runLatest(true);
  }

  /** Runs the files as they are now, and does again what the visitor has done. */
  replay(): Promise<void> {
    return this.#runLatest(false);
  }

  stop(halt?: Halt): void {
    this.#print();
    this.#end();
    this.#stores.preview.actions.stop(halt);
  }

  act(action: Action): void {
    this.#sandbox?.send({ kind: "act", action });
  }

  setScheme(scheme: Scheme): void {
    this.#scheme = scheme;
    this.#sandbox?.send({ kind: "scheme", scheme });
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#request++;
    if (this.#stores.view.getSnapshot().autoRun) this.#timer = setTimeout(() => void this.replay(), delay);
  }

  async #runLatest(isFresh: boolean): Promise<void> {
    clearTimeout(this.#timer);
    const request = ++this.#request;
    const { files, program, partial } = await this.#analyser.latest();
    const running = this.#sandbox && this.#stores.preview.getSnapshot().files;
    // While a file is half typed, the last run goes on, unless the files that can run have changed too.
    const isNews = (name: string): boolean => isFresh || files[name] !== running?.[name];
    const runnable = program ?? (partial && Object.keys(partial.modules).some(isNews) ? partial : undefined);
    if (!runnable || request !== this.#request) return;
    if (isFresh) this.#recording.clear();
    this.#start(files, runnable);
  }

  #end(): void {
    clearTimeout(this.#timer);
    this.#request++;
    this.#unprinted = [];
    this.#sandbox?.remove();
    this.#retired?.remove();
    this.#sandbox = this.#retired = undefined;
    this.#shelf.remove(UNFINISHED);
  }

  #start(files: Files, program: Program): void {
    if (this.#sandbox?.frame.inert) this.#sandbox.remove();
    else (this.#retired = this.#sandbox)?.retire();
    this.#unprinted = [];
    this.#isBodyEmpty = true;
    this.#shelf.set(UNFINISHED, "");
    this.#stores.preview.actions.start({ files, leftOut: program.broken });
    const stores = (this.#stores.analysis.getSnapshot().stores ?? []).map(({ address, actions }) => ({
      address,
      actions,
    }));
    this.#sandbox = new Sandbox(this.element, {
      program,
      body: bodyOf(files),
      begin: () => {
        if (this.#recording.isFull) this.#queue(() => ({ level: "warn", text: TOO_MANY }));
        const saved = this.storage.read();
        const { storage, ...replay } = this.#recording.begin(saved);
        return { storage, files: this.storage.keepFilesOf([...storage, ...saved]), replay: { ...replay, stores } };
      },
      scheme: this.#scheme,
      onMessage: (message, port) => this.#receive(message, port, program),
      onHalt: (halt) => this.stop(halt),
    });
  }

  #receive(message: FromFrame, port: MessagePort | undefined, program: Program): void {
    const { actions } = this.#stores.preview;
    switch (message.kind) {
      case "started":
        return this.#show();
      case "body":
        this.#isBodyEmpty = message.isEmpty;
        // Every run begins empty, so the panes keep their places until it is on show.
        if (!this.#sandbox!.frame.inert) this.#stores.view.actions.markPreviewEmpty(message.isEmpty);
        return;
      case "console": {
        const { level, text, stack } = message;
        const entry = (): ConsoleEntry => ({
          level,
          text: text.replaceAll(PROJECT_PREFIX, "./"),
          place: locate(stack, program),
        });
        if (isWarning(level, text)) actions.warn(entry());
        return this.#queue(entry);
      }
      case "dropped":
        return this.#queue(() => ({ level: "warn", text: `${message.count.toLocaleString("en")} more not shown.` }));
      case "storage":
        return this.storage.write(message.entries);
      case "file":
        return this.storage.addFile(message.id, message.file);
      case "step":
        return this.#recording.note(message.seed, message.step);
      case "replayed":
        return actions.replayed(message);
      case "dispatcher":
        return port && actions.addPort(port);
      case "unlogged":
        return actions.addUnlogged(message.count);
      case "active":
        return actions.followPort(message.index);
    }
  }

  #show(): void {
    this.#retired?.remove();
    this.#sandbox!.frame.inert = false;
    this.#shelf.remove(UNFINISHED);
    this.#stores.view.actions.markPreviewEmpty(this.#isBodyEmpty);
    this.#stores.preview.actions.started();
  }

  /** Entries are made in batches, so that a flood costs no more than the entries that are shown. */
  #queue(entry: () => ConsoleEntry): void {
    if (this.#unprinted.push(entry) === 1) setTimeout(() => this.#print(), 30);
  }

  #print(): void {
    const entries = this.#unprinted.splice(0).slice(-MAX_CONSOLE_ENTRIES);
    if (entries.length) this.#stores.preview.actions.print(entries.map((entry) => entry()));
  }
}
