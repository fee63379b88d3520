// Draws only the rows in view. Lit's virtualizer in its place added 9.4 kB gzipped to the bundle, and a fifth more CPU
// time in bench/flood.js (medians of five alternating runs).
import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import type { Cycle, Takers } from "../trace/cycle.js";
import { inlineStyle } from "./inline-style.js";
import type { PanelModel } from "./model.js";
import { compareInTime } from "./row-budget.js";
import { renderRowContent, type RowFacts } from "./row.js";

export const ROW_HEIGHT = 24;
const SPARE_ROWS = 3;

/**
 * The list of cycles. Rows have one height, so those in view follow from the scroll position, and only they exist.
 * Lit's virtualizer, which measures rows, would add 9.4 kB gzipped and a fifth more CPU time in `bench/flood.js`.
 */
export class CycleList implements ReactiveController {
  readonly #model: PanelModel;
  #element: HTMLElement | undefined;
  #resizes: ResizeObserver | undefined;
  #cycles: readonly Cycle[] = [];
  /** A guess, until it has been measured. */
  #height = 10 * ROW_HEIGHT;
  #top = 0;
  /** Where this class or the user last left the scroll bar. */
  #scrolled = 0;
  /** The cycle at the top of the view, which keeps its place as older ones go. Without one, the view is at the end. */
  #anchor: { id: number; offset: number } | undefined;
  #pinned: Cycle | undefined;

  constructor(host: ReactiveControllerHost, model: PanelModel) {
    this.#model = model;
    host.addController(this);
  }

  hostUpdated(): void {
    // A hidden list has no scroll position, and gets its old one back when shown.
    if (!this.#element?.clientHeight) return;
    if (Math.abs(this.#element.scrollTop - this.#top) >= 1) this.#element.scrollTop = this.#top;
    this.#scrolled = this.#element.scrollTop;
  }

  render(cycles: readonly Cycle[], selected: Cycle, takers: Takers): TemplateResult {
    // Read here and not in its event, which comes a frame later: a render in between would undo the scroll.
    this.#readScroll();
    // The log changes in place, and a click or a key must mean the rows that the user sees.
    this.#cycles = [...cycles];
    this.#place();
    const first = Math.max(0, Math.floor(this.#top / ROW_HEIGHT) - SPARE_ROWS);
    const rows = cycles.slice(first, Math.ceil((this.#top + this.#height) / ROW_HEIGHT) + SPARE_ROWS);
    const waiting = compareInTime(rows);
    // A render cannot ask for the next while it runs.
    if (waiting.size) setTimeout(this.#model.fed);
    const factsOf = (cycle: Cycle): RowFacts => ({ taker: takers.get(cycle.id), isWaiting: waiting.has(cycle) });
    return html`<div
      class="list"
      role="listbox"
      aria-label="Cycles"
      tabindex="0"
      aria-activedescendant=${rows.includes(selected) ? `cycle-${selected.id}` : nothing}
      ${ref(this.#attach)}
      @scroll=${this.#onScroll}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, selected)}
    >
      <div ${inlineStyle({ height: `${cycles.length * ROW_HEIGHT}px`, "padding-top": `${first * ROW_HEIGHT}px` })}>
        ${rows.map((cycle, index) => this.#renderRow(cycle, first + index, cycle === selected, factsOf(cycle)))}
      </div>
    </div>`;
  }

  #renderRow(cycle: Cycle, index: number, selected: boolean, facts: RowFacts): TemplateResult {
    const { past } = this.#model;
    const shown = !!past && !past.before && cycle === past.cycle;
    const future = !!past && !shown && cycle.id >= past.cycle.id;
    return html`<div
      id="cycle-${cycle.id}"
      class=${classMap({ row: true, failed: cycle.failed, "taken-back": !!facts.taker, shown, future })}
      role="option"
      aria-selected=${selected}
      aria-posinset=${index + 1}
      aria-setsize=${this.#cycles.length}
      @click=${() => this.#model.set({ pinned: cycle })}
      @dblclick=${() => this.#model.jump(cycle)}
    >
      ${guard([cycle, facts.taker, facts.isWaiting], () => renderRowContent(cycle, facts))}
    </div>`;
  }

  get #end(): number {
    return Math.max(0, this.#cycles.length * ROW_HEIGHT - this.#height);
  }

  #place(): void {
    const { pinned } = this.#model;
    const anchor = this.#anchor;
    const index = anchor ? this.#cycles.findIndex(({ id }) => id >= anchor.id) : -1;
    let top = anchor && index >= 0 ? index * ROW_HEIGHT + anchor.offset : this.#end;
    const chosen = pinned !== this.#pinned;
    if (chosen) {
      const row = pinned ? this.#cycles.indexOf(pinned) * ROW_HEIGHT : this.#end + this.#height;
      if (row >= 0) top = Math.min(row, Math.max(top, row + ROW_HEIGHT - this.#height));
    }
    this.#pinned = pinned;
    this.#top = Math.min(top, this.#end);
    if (chosen) this.#dropAnchor();
  }

  #dropAnchor(): void {
    const cycle = this.#cycles[Math.floor(this.#top / ROW_HEIGHT)];
    const following = !this.#model.pinned && this.#top > this.#end - ROW_HEIGHT / 2;
    this.#anchor = cycle && !following ? { id: cycle.id, offset: this.#top % ROW_HEIGHT } : undefined;
  }

  #readScroll(): void {
    if (!this.#element) return;
    const { scrollTop, clientHeight } = this.#element;
    // A resize moves the scroll bar too, and that is not the user leaving the end.
    if (scrollTop === this.#scrolled || clientHeight !== this.#height) return;
    this.#top = this.#scrolled = Math.max(0, scrollTop);
    this.#dropAnchor();
  }

  readonly #onScroll = (): void => {
    if (this.#element?.scrollTop !== this.#scrolled) this.#model.changed();
  };

  readonly #attach = (element: Element | undefined): void => {
    this.#element = element as HTMLElement | undefined;
    this.#resizes?.disconnect();
    this.#anchor = this.#pinned = undefined;
    if (!element) return;
    // Rendering within the observer's callback could resize the list again, which browsers report as an error.
    this.#resizes ??= new ResizeObserver(() => requestAnimationFrame(() => this.#onResize()));
    this.#resizes.observe(element);
  };

  #onResize(): void {
    if (!this.#element?.clientHeight) return;
    this.#height = this.#element.clientHeight;
    this.#scrolled = this.#element.scrollTop;
    // Brings the chosen row back into view, which a banner may have just covered.
    this.#pinned = undefined;
    this.#model.changed();
  }

  #onKey(event: KeyboardEvent, selected: Cycle): void {
    const page = Math.max(1, Math.floor(this.#height / ROW_HEIGHT) - 1);
    const move = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity }[event.key];
    if (move) {
      const index = Math.max(0, Math.min(this.#cycles.length - 1, this.#cycles.indexOf(selected) + move));
      this.#model.set({ pinned: this.#cycles[index] });
    } else if (event.key === "End") {
      this.#anchor = undefined;
      this.#model.set({ pinned: undefined });
    } else if (event.key === "Enter") this.#model.jump(selected);
    else return;
    event.preventDefault();
  }
}
