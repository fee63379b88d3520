import { LitElement, html } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { StoreController, bind } from "lumenflux/lit";
import { createClient } from "./client.js";
import type { Item } from "./server.js";
import { styles } from "./styles.js";

class ShoppingList extends LitElement {
  static styles = styles;

  #client = createClient(this.id);
  #items = new StoreController(this, this.#client.view);
  #outbox = new StoreController(this, this.#client.outbox);

  #submit(event: Event) {
    event.preventDefault();
    const { form, add } = this.#client;
    add(form.getState().text);
    form.actions.set({ text: "" });
  }

  #switch(name: "offline" | "reject", label: string) {
    const { form } = this.#client;
    const set = (on: boolean) => form.actions.set({ [name]: on });
    const checked = bind(form, (state) => state[name], set);
    return html`<label
      ><input type="checkbox" ${checked} />${label}</label
    >`;
  }

  #row({ name, count }: Item) {
    const { pending } = this.#outbox.value;
    const isPending = pending.some(({ input }) => input === name);
    const stage = isPending ? "pending" : "confirmed";
    const add = () => this.#client.add(name);
    return html`<li class=${stage}>
      <span>${keyed(count, html`<b>${count}</b>`)} ${name}</span>
      <small>${stage}</small>
      <button aria-label="More ${name}" @click=${add}>+</button>
    </li>`;
  }

  #rejection({ id, input }: { id: string; input: unknown }) {
    const discard = () => this.#client.outbox.discard(id);
    return html`<li class="rejected">
      <span><s>+1 ${input}</s></span>
      <small>rejected</small>
      <button aria-label="Dismiss" @click=${discard}>×</button>
    </li>`;
  }

  render() {
    const { form } = this.#client;
    const { status, rejected } = this.#outbox.value;
    const type = (text: string) => form.actions.set({ text });
    const text = bind(form, (state) => state.text, type);
    return html`
      <h2>Person ${this.id} <small role="status">${status}</small></h2>
      ${this.#switch("offline", "Offline")}
      ${this.#switch("reject", "Reject")}
      <ul>
        ${this.#items.value.values().map((item) => this.#row(item))}
        ${rejected.map((mutation) => this.#rejection(mutation))}
      </ul>
      <form @submit=${this.#submit}>
        <input
          aria-label="New item"
          placeholder="New item"
          required
          ${text}
        />
        <button>Add</button>
      </form>
    `;
  }
}

customElements.define("shopping-list", ShoppingList);
