import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";
import { messageOf, type Place } from "../project/project.ts";
import { frameDocument, restrictFrames } from "./document.ts";
import { modulesFor } from "./modules.ts";
import { isFromFrame, type FromFrame, type Run, type ToFrame } from "./protocol.ts";

/** Why a run was ended against its will. */
export interface Halt {
  text: string;
  place?: Place | undefined;
}

export interface SandboxOptions extends Pick<Run, "body" | "scheme"> {
  program: Program;
  /** Called when the frame has loaded, by when the run before it has had its chance to save. */
  begin: () => Pick<Run, "storage" | "files" | "replay">;
  /** The program's module that checks the others. */
  check?: string;
  onMessage(message: FromFrame, port: MessagePort | undefined): void;
  /** The frame is already gone when this is called. */
  onHalt(halt: Halt): void;
}

const START_SECONDS = 20;

/** The frame's script keeps far below this. Only code that has got hold of the port can pass it. */
const MAX_MESSAGES_A_SECOND = 50_000;

/** One run of a program, in a frame of its own with an opaque origin. */
export class Sandbox {
  readonly frame = document.createElement("iframe");
  readonly #options: SandboxOptions;
  readonly #channel = new MessageChannel();
  readonly #watchdog: ReturnType<typeof setTimeout>;
  readonly #listening = new AbortController();
  #retired = false;
  #second = 0;
  #received = 0;

  constructor(parent: Element, options: SandboxOptions) {
    this.#options = options;
    restrictFrames();
    // Without `allow-forms` a form gets no submit event. The frame's policy still keeps it from being sent.
    this.frame.setAttribute("sandbox", "allow-scripts allow-forms");
    this.frame.title = "The running project";
    this.frame.srcdoc = frameDocument;
    // Until it is shown, it must not take the focus from the editor.
    this.frame.inert = true;

    let loads = 0;
    const onLoad = (): void => {
      if (loads++) this.#halt({ text: "The preview was stopped because it tried to navigate away." });
      else this.#start().catch((error) => this.#halt({ text: `The preview could not start. ${messageOf(error)}` }));
    };
    this.frame.addEventListener("load", onLoad, { signal: this.#listening.signal });
    this.#channel.port1.onmessage = (event) => this.#receive(event);
    const text = `The preview was stopped because it had not started after ${START_SECONDS} seconds.`;
    this.#watchdog = setTimeout(() => this.#halt({ text }), START_SECONDS * 1000);
    parent.append(this.frame);
  }

  send(message: ToFrame): void {
    this.#channel.port1.postMessage(message);
  }

  /** Leaves the frame on the page, but from now on passes on only what it saves. */
  retire(): void {
    this.#retired = true;
    this.send({ kind: "leave" });
  }

  remove(): void {
    clearTimeout(this.#watchdog);
    this.#listening.abort();
    this.#channel.port1.onmessage = null;
    this.#channel.port1.close();
    this.frame.remove();
  }

  async #start(): Promise<void> {
    const { program, check, body, begin, scheme } = this.#options;
    const run: Run = {
      modules: await modulesFor(program),
      entries: program.entries.flatMap((name) => (name === check ? [] : PROJECT_PREFIX + name)),
      isPartial: program.broken.length > 0,
      loops: program.sites.map((site) => site.loop),
      check: check && PROJECT_PREFIX + check,
      body,
      ...begin(),
      scheme,
    };
    this.frame.contentWindow?.postMessage(run, "*", [this.#channel.port2]);
  }

  #receive({ data, ports, timeStamp }: MessageEvent<unknown>): void {
    const second = Math.floor(timeStamp / 1000);
    this.#received = second === this.#second ? this.#received + 1 : 1;
    this.#second = second;
    if (this.#received > MAX_MESSAGES_A_SECOND) {
      return this.#halt({ text: "The preview was stopped because it flooded the page with messages." });
    }
    if (!isFromFrame(data) || (this.#retired && data.kind !== "storage" && data.kind !== "file")) return;
    if (data.kind === "started") clearTimeout(this.#watchdog);
    if (data.kind !== "runaway") return this.#options.onMessage(data, ports[0]);

    const place = this.#options.program.sites[data.site];
    if (!place) return;
    const what = place.loop ? "an endless loop" : "endless calls of the function";
    this.#halt({ text: `Stopped ${what} at line ${place.line} of ${place.file}.`, place });
  }

  #halt(halt: Halt): void {
    this.remove();
    if (!this.#retired) this.#options.onHalt(halt);
  }
}
