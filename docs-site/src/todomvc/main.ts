// First, so that the panel's log starts with the load.
import "lumenflux/devtools";
import { html, nothing, render, type TemplateResult } from "lit";
import { watch } from "lumenflux/lit";
import type { PersistError } from "lumenflux/persist";
import { saving, startAfresh } from "./saving.js";
import "./todo-app.js";
import { edits } from "./todos.js";

function notice({ error }: { error: PersistError | undefined }): TemplateResult | typeof nothing {
  if (!error) return nothing;
  const { reason, text } = error;
  const say = (message: string, label?: string, remedy?: () => void): TemplateResult =>
    html`<p class="notice" role="alert">
      <span>Changes are not being saved. ${message}</span>
      ${remedy ? html`<button @click=${remedy}>${label}</button>` : nothing}
    </p>`;
  if (reason === "newer") return say("A newer version of this page saved the list.", "Reload", () => location.reload());
  if (text === undefined) return say("This browser's storage is full or blocked.");
  return say("The saved list cannot be read.", "Back it up and save this one", () => startAfresh(text));
}

render(
  html`
    ${watch(saving, notice)}
    <div class="history">
      <button aria-disabled=${watch(edits, ({ canUndo }) => !canUndo)} @click=${edits.undo}>Undo</button>
      <button aria-disabled=${watch(edits, ({ canRedo }) => !canRedo)} @click=${edits.redo}>Redo</button>
    </div>
    <todo-app class="todoapp"></todo-app>
  `,
  document.getElementById("app")!,
);

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  // While there is text to edit, the keys belong to the field's own undo.
  const [target] = event.composedPath();
  const isField = target instanceof HTMLInputElement && target.type !== "checkbox";
  if (isField && (target.value || !target.matches(".new-todo"))) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) edits.redo();
  else edits.undo();
});
