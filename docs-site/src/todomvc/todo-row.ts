import { html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { live } from "lit/directives/live.js";
import { todos, type Todo } from "./todos.js";
import { view } from "./view.js";

export function todoRow(todo: Todo, editing: boolean): TemplateResult {
  const { id, title, completed } = todo;
  const edit = (): void => view.actions.startEditing(id);
  return html`
    <li class=${classMap({ completed, editing })} data-id=${id}>
      <div class="view">
        <input
          class="toggle"
          type="checkbox"
          aria-label=${title}
          .checked=${live(completed)}
          @change=${() => todos.actions.toggle(id)}
        />
        <label @dblclick=${edit}>${title}</label>
        <button class="rename" aria-label="Edit ${title}" @click=${edit}>Edit</button>
        <button class="destroy" aria-label="Delete ${title}" @click=${() => todos.actions.destroy(id)}>Delete</button>
      </div>
      ${editing ? editor(todo) : nothing}
    </li>
  `;
}

function editor({ id, title }: Todo): TemplateResult {
  const finish = (event: Event): void => {
    // Removing the input after Enter or Escape blurs it too.
    if (view.getState().editing !== id) return;
    todos.actions.finishEditing({ id, text: (event.target as HTMLInputElement).value });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    // Or the same Enter would go on to press the button that takes the focus.
    event.preventDefault();
    if (event.key === "Enter") finish(event);
    else view.actions.stopEditing();
  };
  // Unlike `value`, `defaultValue` leaves what has been typed alone when another tab renames this todo.
  return html`<input class="edit" aria-label="Title" .defaultValue=${title} @keydown=${onKeyDown} @blur=${finish} />`;
}
