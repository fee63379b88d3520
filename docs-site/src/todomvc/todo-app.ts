import { LitElement, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { repeat } from "lit/directives/repeat.js";
import { StoreController, bind } from "lumenflux/lit";
import { todoRow } from "./todo-row.js";
import { todos } from "./todos.js";
import { filters, list, view } from "./view.js";

export class TodoApp extends LitElement {
  readonly #list = new StoreController(this, list);
  readonly #view = new StoreController(this, view);

  /** In the light DOM, so that the class names of the TodoMVC specification are the page's own. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    return html`
      <form class="header" @submit=${this.#add}>
        <input class="new-todo" aria-label="New todo" placeholder="What needs to be done?" autocomplete="off" />
      </form>
      ${this.#list.value.total ? [this.#renderList(), this.#renderFooter()] : nothing}
    `;
  }

  #renderList(): TemplateResult {
    const { visible } = this.#list.value;
    const { editing } = this.#view.value;
    return html`
      <section class="main">
        <input
          class="toggle-all"
          type="checkbox"
          aria-label="Mark all as complete"
          title="Mark all as complete"
          ${bind(list, ({ active }) => active === 0, todos.actions.toggleAll)}
        />
        <ul class="todo-list">
          ${repeat(
            visible,
            (todo) => todo.id,
            (todo) => todoRow(todo, todo.id === editing),
          )}
        </ul>
      </section>
    `;
  }

  #renderFooter(): TemplateResult {
    const { total, active } = this.#list.value;
    const link = ({ name, hash }: (typeof filters)[number]): TemplateResult => {
      const selected = hash === this.#view.value.filter.hash;
      return html`<li><a href=${hash} class=${classMap({ selected })} aria-current=${selected}>${name}</a></li>`;
    };
    return html`
      <footer class="footer">
        <span class="todo-count" role="status"><strong>${active}</strong> ${active === 1 ? "item" : "items"} left</span>
        <ul class="filters">
          ${filters.map(link)}
        </ul>
        <button class="clear-completed" ?hidden=${active === total} @click=${() => todos.actions.clearCompleted()}>
          Clear completed
        </button>
      </footer>
    `;
  }

  #add(event: SubmitEvent): void {
    event.preventDefault();
    todos.actions.add(this.#find(".new-todo")!.value);
    (event.target as HTMLFormElement).reset();
  }

  protected override firstUpdated(): void {
    this.#find(".new-todo")!.focus();
  }

  /** Moves the focus into a new editor, and on from a control that has gone. */
  protected override update(changed: PropertyValues): void {
    const focused = this.querySelector(":focus");
    const row = focused?.closest("li");
    const oldEditor = this.#find(".edit");
    super.update(changed);
    const editor = this.#find(".edit");
    if (editor && editor !== oldEditor) {
      editor.focus();
      editor.setSelectionRange(editor.value.length, editor.value.length);
    } else if (focused && !focused.getClientRects().length) {
      (row?.isConnected ? row.querySelector<HTMLElement>(".rename") : this.#find(".new-todo"))?.focus({
        preventScroll: true,
      });
    }
  }

  #find(selector: ".new-todo" | ".edit"): HTMLInputElement | null {
    return this.querySelector(selector);
  }
}

customElements.define("todo-app", TodoApp);
