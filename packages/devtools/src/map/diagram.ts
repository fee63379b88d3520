import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import { inlineStyle } from "../panel/inline-style.js";
import type { Cycle } from "../trace/cycle.js";
import { renderEdges } from "./edges.js";
import type { Graph, MapNode } from "./graph.js";
import { boxAfter } from "./keys.js";
import { Layouter, NODE_HEIGHT, type Box } from "./layout.js";
import { Viewport } from "./viewport.js";
import { describeNode, labelOf } from "./words.js";

export interface Scene {
  graph: Graph;
  cycle: Cycle | undefined;
  chosen: MapNode | undefined;
}

/** The map as a picture: a button for each node, over the edges. */
export class Diagram {
  readonly #layouter = new Layouter();
  readonly #viewport: Viewport;
  readonly #choose: (node: MapNode) => void;
  readonly #changed: () => void;
  /** The id of the one node that is a tab stop. */
  #focused = "";

  constructor(choose: (node: MapNode) => void, changed: () => void) {
    this.#choose = choose;
    this.#changed = changed;
    this.#viewport = new Viewport(changed);
  }

  render(scene: Scene, legend: unknown): TemplateResult {
    const { graph, cycle, chosen } = scene;
    const layout = this.#layouter.arrange(graph, this.#viewport.width);
    const boxes = [...layout.boxes.values()];
    const stop =
      boxes.find(({ node }) => node.id === this.#focused) ??
      boxes.find(({ node }) => node === chosen) ??
      boxes.find(({ node }) => node.isLit) ??
      boxes[0];
    const onKey = (event: KeyboardEvent): void => {
      const box = stop && boxAfter(event.key, stop, graph, layout);
      if (!box) return;
      event.preventDefault();
      this.#viewport.element?.querySelectorAll("button")[boxes.indexOf(box)]?.focus();
    };
    return html`<div class="viewport" ${ref(this.#viewport.attach)}>
      <div
        class=${classMap({ diagram: true, "rolled-back": !!cycle?.failed })}
        role="group"
        aria-label="Flow map. Arrow keys move between its nodes."
        ${inlineStyle({ "--width": layout.width, "--height": layout.height, "--node-height": NODE_HEIGHT })}
        @keydown=${onKey}
      >
        ${layout.headings.map(
          ({ title, left, width }) =>
            html`<span class="column" aria-hidden="true" ${inlineStyle({ left: `${left}em`, width: `${width}em` })}
              ><span>${title}</span></span
            >`,
        )}
        ${renderEdges(graph.edges, layout, cycle)}
        ${repeat(
          boxes,
          ({ node }) => node.id,
          (box) => this.#renderNode(box, scene, box === stop),
        )}
      </div>
      ${legend}
    </div>`;
  }

  /** Call it after a render. */
  reveal(): void {
    this.#viewport.reveal();
  }

  #renderNode({ node, left, top, width }: Box, { cycle, chosen }: Scene, isStop: boolean): TemplateResult {
    const { kind, isLit = false, isCulprit = false, isGone = false } = node;
    const description = describeNode(node, !!cycle?.failed);
    const sign = isCulprit ? "✕" : cycle?.failed && isLit && kind === "store" && "↩";
    const onFocus = (): void => {
      this.#focused = node.id;
      this.#changed();
    };
    return html`<button
      class=${classMap({ node: true, [kind]: true, lit: isLit, culprit: isCulprit, gone: isGone })}
      ${inlineStyle({ left: `${left}em`, top: `${top}em`, width: `${width}em` })}
      tabindex=${isStop ? 0 : -1}
      title=${description}
      aria-label=${description}
      aria-pressed=${node === chosen}
      @focus=${onFocus}
      @click=${() => this.#choose(node)}
    >
      ${sign ? `${sign} ` : nothing}${labelOf(node)}
    </button>`;
  }
}
