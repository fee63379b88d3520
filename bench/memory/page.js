// Makes elements and stores, lets go of them, and offers the number that are still in memory.
import { LitElement, html } from "lit";
import { registerStore } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { syncCounter } from "../actions/counter.js";

const COUNT = 10_000;
const shared = syncCounter(registerStore);

class Badge extends LitElement {
  #counter = new StoreController(this, shared);
  render() {
    return html`${this.#counter.value.count}`;
  }
}
customElements.define("bench-badge", Badge);

async function useElements() {
  const elements = Array.from({ length: COUNT }, () => document.body.appendChild(new Badge()));
  shared.actions.add(1);
  await Promise.all(elements.map((element) => element.updateComplete));
  if (elements.some((element) => element.shadowRoot.textContent !== "1")) throw new Error("An element is stale");
  document.body.replaceChildren();
  return elements.map((element) => new WeakRef(element));
}

/** A store holds its state, so a collected state shows that the whole store is gone, not only its wrapper. */
function useStores() {
  const stores = Array.from({ length: COUNT }, () => syncCounter(registerStore));
  for (const store of stores) store.subscribeTo.All(() => {});
  shared.actions.add(1);
  for (const store of stores) store.unregister();
  return stores.map((store) => new WeakRef(store.getState()));
}

const references = [await useElements(), useStores()];
globalThis.survivors = () => references.map((list) => list.filter((reference) => reference.deref()).length);
globalThis.shared = shared;
