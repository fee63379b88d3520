import { LitElement, css, html } from "lit";
import { StoreController, watch } from "lumenflux/lit";
import { edits, left, todos, type Todo } from "./store.js";

class TodoList extends LitElement {
  #todos = new StoreController(this, todos);
  #edits = new StoreController(this, edits);

  #add(event: SubmitEvent) {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    todos.actions.add(form.querySelector("input")!.value);
    form.reset();
  }

  #row({ text, done }: Todo, index: number) {
    const toggle = () => todos.actions.mark({ index, done: !done });
    return html`<label>
      <input type="checkbox" .checked=${done} @change=${toggle} />
      ${text}
    </label>`;
  }

  render() {
    const { canUndo, canRedo } = this.#edits.value;
    return html`
      <form @submit=${this.#add}>
        <input aria-label="New todo" required />
        <button>Add</button>
      </form>
      ${this.#todos.value.map(this.#row)}
      <p>${watch(left)} left</p>
      <button ?disabled=${!canUndo} @click=${edits.undo}>Undo</button>
      <button ?disabled=${!canRedo} @click=${edits.redo}>Redo</button>
      <button @click=${() => todos.actions.clearDone()}>Clear done</button>
    `;
  }

  static styles = css`
    form {
      margin-bottom: 0.5em;
    }
    label {
      display: block;
    }
    label:has(:checked) {
      text-decoration: line-through;
    }
  `;
}

customElements.define("todo-list", TodoList);
