import {
  LitElement,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from "lit";
import { dispatcher as defaultDispatcher, type Dispatcher } from "lumenflux";
import { invalidOption } from "./errors.js";
import { PanelModel } from "./panel/model.js";
import { detailStyles } from "./panel/styles/details.js";
import { frameStyles } from "./panel/styles/frame.js";
import { listStyles } from "./panel/styles/list.js";
import { mapStyles } from "./panel/styles/map.js";
import { outboxStyles } from "./panel/styles/outboxes.js";
import { themeStyles } from "./panel/styles/theme.js";
import { PanelView } from "./panel/view.js";
import type { Feed } from "./recording/feed.js";
import { Recorder } from "./recording/recorder.js";
import { PortFeed } from "./remote/port-feed.js";
import { DEFAULT_LIMIT, toLimit } from "./trace/cycle.js";

/** However fast cycles come, the panel renders for them at most once in this time. */
const RENDER_INTERVAL_MS = 100;
/** After a costly render it rests for longer, so that the page keeps most of the time. */
const REST_PER_BUSY_MS = 5;

function createFeed(source: Dispatcher | MessagePort, model: PanelModel): Feed {
  if (typeof source === "object" && "observe" in source) return new Recorder(source, model);
  if (typeof source.postMessage === "function") return new PortFeed(source, model);
  const message = "<lumen-devtools> takes a Dispatcher or a MessagePort. For a store, pass dispatcherOf(store).";
  throw invalidOption(new TypeError(message));
}

/**
 * A log of a dispatcher's cycles, with state diffs, a waterfall, time travel and trace files, a map of how actions flow
 * through stores to elements, and a view of each outbox. It records while it is in a document; removing it also returns
 * the page to the present. Its colours follow the inherited `color-scheme`.
 *
 * @element lumen-devtools
 *
 * @attr {boolean} floating - Floats over the page's lower right corner, as a button that opens the panel.
 * @attr {boolean} open - Whether a floating panel is open.
 * @attr {number} max-cycles - How many cycles are kept: 1,000 by default, and 10,000 at most.
 *
 * @cssprop [--lumen-devtools-accent] - The colour of the selection, the focus ring and the waterfall's bars.
 * @cssprop [--lumen-devtools-background] - The panel's background.
 * @cssprop [--lumen-devtools-color] - The colour of plain text.
 * @cssprop [--lumen-devtools-font] - The font family of labels.
 * @cssprop [--lumen-devtools-code-font] - The font family of types and values.
 * @cssprop [--lumen-devtools-width=760px] - The width of a floating panel.
 * @cssprop [--lumen-devtools-height=380px] - The panel's height. Inline, the element's own `height` works too.
 *
 * @example
 * ```ts
 * import { Dispatcher } from "lumenflux";
 * import "lumenflux/devtools";
 *
 * const panel = document.createElement("lumen-devtools");
 * panel.dispatcher = new Dispatcher();
 * panel.floating = true;
 * document.body.append(panel);
 * ```
 */
export class LumenDevtools extends LitElement {
  /** @internal */
  static override styles: CSSResultGroup = [
    themeStyles,
    frameStyles,
    listStyles,
    detailStyles,
    mapStyles,
    outboxStyles,
  ];

  /** @internal */
  static override properties: PropertyDeclarations = {
    dispatcher: { attribute: false },
    port: { attribute: false },
    floating: { type: Boolean, reflect: true },
    open: { type: Boolean, reflect: true },
    maxCycles: { type: Number, attribute: "max-cycles" },
  };

  /** The dispatcher to follow: the default one unless set. Another one starts an empty log. */
  declare dispatcher: Dispatcher | undefined;

  /**
   * A port whose other end was given to `serveDevtools`. It takes the place of `dispatcher`, and each new port starts
   * an empty log. `null` says that the far side has gone: the log stays, without time travel.
   */
  declare port: MessagePort | null | undefined;

  /** Whether it floats over the page's lower right corner, as a button that opens the panel. */
  declare floating: boolean;

  /** Whether a floating panel is open. It records either way. */
  declare open: boolean;

  /** How many cycles are kept, from 1 to 10,000. */
  declare maxCycles: number;

  readonly #model = new PanelModel(
    () => this.requestUpdate(),
    () => this.#renderSoon(),
  );
  readonly #view = new PanelView(this, this.#model);
  #source: Dispatcher | MessagePort | null = null;
  #limit = DEFAULT_LIMIT;
  #attached = false;
  #resting = false;
  #stale = false;
  #renderCost = 0;

  constructor() {
    super();
    this.dispatcher = defaultDispatcher;
    this.floating = this.open = false;
    this.maxCycles = DEFAULT_LIMIT;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.#attached = true;
    this.#follow();
    this.#model.feed?.setRecording(!this.#model.paused);
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#attached = false;
    this.#model.feed?.setRecording(false);
    this.#model.resume();
  }

  /**
   * A new source is followed at once, not at the next render, or an action sent right after would be missed.
   *
   * @internal
   */
  override requestUpdate(...change: Parameters<LitElement["requestUpdate"]>): void {
    super.requestUpdate(...change);
    if (change[0] && #attached in this && this.#attached) this.#follow();
  }

  /** @internal */
  protected override render(): TemplateResult {
    if (!this.floating) return this.#view.renderPanel();
    const toggle = (): void => void (this.open = !this.open);
    return this.open ? this.#view.renderPanel(toggle) : this.#view.renderLauncher(toggle);
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    const root = this.renderRoot as ShadowRoot;
    const focused = root.activeElement;
    const start = performance.now();
    super.update(changed);
    this.#renderCost = performance.now() - start;
    // A control that goes away, such as Resume, must not drop a keyboard user back at the top of the page.
    if (focused && !focused.isConnected) {
      (
        root.querySelector<HTMLElement>(".list, .outboxes, .node[tabindex='0']") ??
        root.querySelector<HTMLElement>("input, button")
      )?.focus();
    }
  }

  #follow(): void {
    const model = this.#model;
    const source = this.port === undefined ? (this.dispatcher ?? defaultDispatcher) : this.port;
    const limit = toLimit(this.maxCycles);
    if (source === this.#source && limit === this.#limit) return;
    if (source !== this.#source) {
      if (!source) model.ended();
      else model.follow(() => createFeed(source, model));
    }
    this.#source = source;
    this.#limit = limit;
    model.log.setLimit(limit);
    model.feed?.setLimit(limit);
  }

  #renderSoon(): void {
    this.#stale = this.#resting;
    if (this.#resting) return;
    this.#resting = true;
    this.requestUpdate();
    const wake = (): void => {
      this.#resting = false;
      if (this.#stale) this.#renderSoon();
    };
    // By the next task the render is over, and its cost is known.
    setTimeout(() => setTimeout(wake, Math.max(RENDER_INTERVAL_MS, this.#renderCost * REST_PER_BUSY_MS)));
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "lumen-devtools": LumenDevtools;
  }
}
