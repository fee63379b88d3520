// The entry to this folder, which the panel loads when the map is first opened.
import { html, type ReactiveController, type ReactiveElement, type TemplateResult } from "lit";
import { renderEmpty } from "../panel/format.js";
import type { PanelModel } from "../panel/model.js";
import { Trees } from "../panel/tree.js";
import type { Watch } from "../wiring/survey.js";
import { buildGraph } from "./build.js";
import { EVERYTHING, THE_CYCLE, renderCaption, renderFinder, renderLegend } from "./controls.js";
import { Diagram, type Scene } from "./diagram.js";
import { around, fold, isCrowded, litPart } from "./scope.js";
import { renderStates } from "./states.js";
import { renderText } from "./text.js";

/** Laying out more would hold up the page, and give a picture that nobody could follow. */
const MAX_DRAWN = { nodes: 400, edges: 600 };

/** The flow map, with the states beside it. */
export class MapView implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #model: PanelModel;
  readonly #diagram: Diagram;
  readonly #trees: Trees;
  /** It outlasts its node, which may come back: with the next port, or as an element is connected again. */
  #part = EVERYTHING;
  #asText = false;
  /** What the render that is under way needs of the feed. It stays unset in one that shows no map. */
  #watch: Watch | undefined;

  constructor(host: ReactiveElement, model: PanelModel) {
    this.#host = host;
    this.#model = model;
    this.#diagram = new Diagram(({ id }) => this.#show(id === this.#part ? EVERYTHING : id), model.changed);
    this.#trees = new Trees(model.changed);
    host.addController(this);
  }

  hostUpdate(): void {
    this.#watch = undefined;
  }

  hostUpdated(): void {
    // The first survey may come at once, and Lit warns of a render that is asked for at the end of another.
    queueMicrotask(() => this.#model.setWatch(this.#host.isConnected ? this.#watch : undefined));
    this.#diagram.reveal();
  }

  render(): { finder: TemplateResult; body: TemplateResult } {
    const model = this.#model;
    const cycle = model.pinned ?? model.cycles.at(-1);
    const whole = buildGraph(model.file ? undefined : model.survey?.wiring, model.cycles, cycle);
    const chosen = whole.nodes.find(({ id }) => id === this.#part);
    const part = chosen || this.#part === THE_CYCLE ? this.#part : EVERYTHING;
    const graph = chosen ? around(whole, chosen) : part === THE_CYCLE ? litPart(whole) : whole;
    this.#watch = { outlined: chosen?.kind === "element" ? chosen.name : undefined };

    const showAll = part === EVERYTHING ? undefined : (): void => this.#show(EVERYTHING);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "Escape" || !showAll) return;
      event.preventDefault();
      showAll();
    };
    const toggleText = (): void => {
      this.#asText = !this.#asText;
      model.changed();
    };
    const body = html`<div class="map" @keydown=${onKey}>
      <div class="caption">
        ${renderCaption(model, cycle)} <button aria-pressed=${this.#asText} @click=${toggleText}>As text</button>
      </div>
      <div class="flow">${this.#renderFlow({ graph, cycle, chosen }, whole.isCut, showAll)}</div>
      ${renderStates(model, this.#trees, graph)}
    </div>`;
    return { finder: renderFinder(whole, part, (part) => this.#show(part)), body };
  }

  #renderFlow(scene: Scene, isCut: boolean, showAll: (() => void) | undefined): TemplateResult {
    const { graph, cycle } = scene;
    if (!graph.nodes.length)
      return renderEmpty("Nothing to draw yet", "Stores show here, with what leads to and from them.");
    const isFolded = isCrowded(graph);
    const drawn = isFolded ? fold(graph) : graph;
    const isTooLarge = drawn.nodes.length > MAX_DRAWN.nodes || drawn.edges.length > MAX_DRAWN.edges;
    const isText = this.#asText || isTooLarge;
    const remarks = [
      this.#model.file && "It shows what the trace's cycles went through.",
      isCut && "Some of it is left out.",
      isTooLarge && "It is too large to draw: choose a part.",
      isFolded && !isText && "Choose a store for all its actions and events.",
    ];
    const legend = renderLegend(isText ? [] : drawn.edges, remarks.filter(Boolean).join(" "), showAll);
    return isText
      ? html`${renderText(graph, !!cycle?.failed)} ${legend}`
      : this.#diagram.render({ ...scene, graph: drawn }, legend);
  }

  #show(part: string): void {
    this.#part = part;
    this.#model.changed();
  }
}
