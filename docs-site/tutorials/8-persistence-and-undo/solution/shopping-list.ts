import { LitElement, html } from "lit";
import { StoreController } from "lumenflux/lit";
import { edits, list } from "./list.js";

class ShoppingList extends LitElement {
  #list = new StoreController(this, list);
  #edits = new StoreController(this, edits);

  #undo() {
    edits.undo();
  }

  render() {
    const { canUndo } = this.#edits.value;
    return html`
      <button @click=${() => list.actions.add("Tea")}>Add tea</button>
      <button @click=${() => list.actions.add("Cake")}>Add cake</button>
      <button @click=${this.#undo} ?disabled=${!canUndo}>Undo</button>
      <p>${this.#list.value.items.join(", ") || "The list is empty."}</p>
    `;
  }
}

customElements.define("shopping-list", ShoppingList);
