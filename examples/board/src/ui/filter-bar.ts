import { html, nothing } from "lit";
import { StoreController, bind } from "lumenflux/lit";
import { Label, MAX_TEXT, type Faults } from "../../shared/protocol.ts";
import { counts } from "../state/columns.ts";
import { faults, switchFaults } from "../state/faults.ts";
import { search } from "../state/search.ts";
import { session } from "../state/session.ts";
import { noFilters, view } from "../state/view.ts";
import { icons } from "./icons.ts";
import { LightElement } from "./light-element.ts";

const { change } = view.actions;
const setText = (text: string) => change({ text });

const chip = (text: string, pressed: boolean, toggle: () => void) =>
  html`<button class="chip" aria-pressed=${pressed} @click=${toggle}>${text}</button>`;

const toggle = (text: string, binding: ReturnType<typeof bind>, disabled = false) =>
  html`<label><input type="checkbox" role="switch" ?disabled=${disabled} ${binding} />${text}</label>`;

class FilterBar extends LightElement {
  #view = new StoreController(this, view);
  #search = new StoreController(this, search);
  #offline = new StoreController(this, session, { select: ({ offline }) => !!offline });
  #count = new StoreController(this, counts, {
    select: (all) => [...all.values()].reduce((sum, count) => sum + count, 0),
  });

  override render() {
    const { text, label, mine } = this.#view.value;
    const boundText = bind(view, (state) => state.text, setText);
    const boundOffline = bind(session, ({ offline }) => offline, session.actions.setOffline);
    const labelChip = (name: Label) => chip(name, name === label, () => change({ label: name === label ? "" : name }));
    return html`
      <label class="search">
        ${icons.search}
        <input type="search" aria-label="Search cards" placeholder="Search cards" maxlength=${MAX_TEXT} ${boundText} />
      </label>
      <div class="chips" role="group" aria-label="Filters">
        ${chip("Mine", mine, () => change({ mine: !mine }))} ${Label.options.map(labelChip)}
      </div>
      <p class="count" role="status">${this.#summary()}</p>
      ${text || label || mine ? html`<button class="quiet" aria-label="Clear filters" @click=${this.#clear}>Clear</button>` : nothing}
      <div class="faults" role="group" aria-label="Simulated faults">
        ${toggle("Offline", boundOffline)}
        <span>Server</span> ${this.#switch("slow", "Slow")} ${this.#switch("refuse", "Refuse")}
      </div>
    `;
  }

  #summary() {
    const { status, value } = this.#search.value;
    if (status === "pending") return "Searching…";
    const caveat = value && !value.inDescriptions ? ", by title only" : "";
    const count = this.#count.value;
    return `${count.toLocaleString("en")} ${count === 1 ? "card" : "cards"}${caveat}`;
  }

  #clear() {
    change(noFilters);
    this.querySelector("input")?.focus();
  }

  #switch(fault: keyof Faults, text: string) {
    const send = (on: boolean) => switchFaults({ ...faults.getSnapshot(), [fault]: on });
    const binding = bind(faults, (all) => all[fault], send);
    return toggle(text, binding, this.#offline.value);
  }
}
customElements.define("filter-bar", FilterBar);
