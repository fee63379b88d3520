import { html, nothing, type TemplateResult } from "lit";
import { SLOW_MS, type Cycle, type StoreRun } from "../trace/cycle.js";
import { renderDiff } from "./diff.js";
import { formatDuration, formatNames, isUndefined, namesOfUpdated, plural, withCount } from "./format.js";
import type { PanelModel } from "./model.js";
import { renderMutations } from "./mutations.js";
import { explainNoStores, renderOrigin } from "./origin.js";
import { renderSteps, stepsOnShow } from "./steps.js";
import { renderTakeBackLinks } from "./take-backs.js";
import { Trees } from "./tree.js";
import { renderWaterfall, waitedFor } from "./waterfall.js";

/** How many of a cycle's stores and steps show at first. Asking for more adds four times as many. */
const PAGE = { stores: 25, steps: 10 };

function renderElements({ elements }: StoreRun): TemplateResult | typeof nothing {
  if (!elements.length) return nothing;
  const updated = namesOfUpdated(elements).join(", ");
  const others = elements.filter(({ updated }) => !updated).map(({ name, count }) => withCount(name, count));
  return html`<p class="elements">
    ${updated ? html`Updated <code>${updated}</code>.` : nothing}
    ${others.length ? html`<span class="facts">No new value for <code>${others.join(", ")}</code>.</span>` : nothing}
  </p>`;
}

/** All about one cycle. */
export class Details {
  readonly #model: PanelModel;
  readonly #trees: Trees;
  #more: { cycle: Cycle; counts: typeof PAGE } | undefined;

  constructor(model: PanelModel) {
    this.#model = model;
    this.#trees = new Trees(model.changed);
  }

  /** `taker` is the id of the cycle that took it back. */
  render(cycle: Cycle, taker: number | undefined): TemplateResult {
    const counts = this.#more?.cycle === cycle ? this.#more.counts : PAGE;
    const showMore = (part: keyof typeof PAGE) => (): void => {
      this.#more = { cycle, counts: { ...counts, [part]: counts[part] + PAGE[part] * 4 } };
      this.#model.set({ pinned: cycle });
    };
    const { transaction } = cycle;
    const { payload } = cycle.values;
    const stores = cycle.stores.slice(0, counts.stores);
    const steps = transaction ? stepsOnShow(transaction, counts.steps) : [];
    const lanes = transaction
      ? steps.flatMap((step) => step.stores.slice(0, counts.stores).map((turn) => ({ ...turn, step })))
      : stores;
    // With one bar the picture says little, and goes last.
    const waterfall = renderWaterfall(lanes, cycle.duration);
    return html`<div class="details" role="group" aria-label="Details of the selected cycle" tabindex="0">
      ${this.#renderHeading(cycle)} ${renderOrigin(cycle)} ${renderTakeBackLinks(this.#model, cycle, taker)}
      ${renderMutations(this.#model, cycle)} ${cycle.failed ? this.#renderFailure(cycle) : nothing}
      ${
        cycle.duration > SLOW_MS
          ? html`<p class="warning">
              It held the queue for ${formatDuration(cycle.duration)}. Move slow work into an effect:
              <code>lumenflux/effects</code>.
            </p>`
          : nothing
      }
      ${transaction && renderSteps(cycle, transaction, { shown: steps, trees: this.#trees, showMore: showMore("steps") })}
      ${transaction || isUndefined(payload) || cycle.origin === "taken-back" ? nothing : this.#trees.render("Payload", "payload", payload)}
      ${lanes.length > 1 ? waterfall : nothing} ${stores.map((_, index) => this.#renderStore(cycle, index))}
      ${
        stores.length < cycle.stores.length
          ? html`<button @click=${showMore("stores")}>
              Show more stores (${cycle.stores.length - stores.length} left)
            </button>`
          : nothing
      }
      ${lanes.length === 1 ? waterfall : nothing}
      ${stores.length || transaction ? nothing : html`<p class="remark">${explainNoStores(cycle).full}</p>`}
    </div>`;
  }

  #renderHeading(cycle: Cycle): TemplateResult {
    const model = this.#model;
    const time = new Date(cycle.time).toTimeString().slice(0, "00:00:00".length);
    const here = model.past?.cycle === cycle && !model.past.before;
    return html`<div class="heading">
      <strong class="type" title=${cycle.type}>${cycle.type}</strong>
      <span class="facts">#${cycle.id} · ${formatDuration(cycle.duration)} · ${time}</span>
      ${
        model.pinned && !model.past
          ? html`<button title="Follow the newest cycle" @click=${() => model.set({ pinned: undefined })}>
              Newest
            </button>`
          : nothing
      }
      ${
        model.feed &&
        html`<button
          title="Show the page as it was after this cycle"
          aria-disabled=${here}
          @click=${() => model.jump(cycle)}
        >
          Jump here
        </button>`
      }
    </div>`;
  }

  #renderFailure({ stores, transaction, values }: Cycle): TemplateResult {
    const where = transaction ? ` at step ${transaction.ran} of ${transaction.count}` : "";
    const culprits = formatNames(stores.filter(({ failed }) => failed).map(({ id }) => id));
    return html`<div class="rollback">
      <p>
        <strong>${stores.length ? "Rolled back" : "Not run"}${where}${culprits && `: ${culprits} failed`}.</strong>
        Every store is as before, and no subscriber ran.
      </p>
      ${this.#trees.render("Error", "error", values.error)}
    </div>`;
  }

  #renderStore(cycle: Cycle, index: number): TemplateResult {
    const store = cycle.stores[index]!;
    const facts = [
      cycle.origin === "action" && store.handler !== cycle.type && `as ${store.handler}`,
      store.waits.length > 0 && `waited for ${waitedFor(store)}`,
      store.events.length ? `fired ${formatNames(store.events)}` : "no events",
      store.events.length > 0 && plural(store.subscribers, "subscriber"),
    ];
    return html`<div class="store" role="group" aria-label="Store ${store.id}">
      <p>
        <strong>${store.id}</strong> ${store.failed ? html`<span class="badge failed">failed</span>` : nothing}
        <span class="facts">${facts.filter(Boolean).join(" · ")}</span>
      </p>
      ${renderDiff(cycle, index)} ${renderElements(store)}
      ${this.#trees.render(`State of ${store.id}`, "state", cycle.values.states[index]!.after)}
    </div>`;
  }
}
