import { html, nothing } from "lit";
import { dispatcher } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { connection } from "../state/connection.ts";
import { edit, edits } from "../state/edits.ts";
import { session } from "../state/session.ts";
import { avatar } from "./badges.ts";
import { icons } from "./icons.ts";
import { LightElement, isTyping } from "./light-element.ts";

const undo = () => void edit(edits.undo);
const redo = () => void edit(edits.redo);

function onShortcut(event: KeyboardEvent): void {
  // A text field has an undo of its own.
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || isTyping(event)) return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
}

class TopBar extends LightElement {
  #session = new StoreController(this, session);
  #edits = new StoreController(this, edits);
  #saving = new StoreController(this, edit, { select: ({ status }) => status === "pending" });
  #connection = new StoreController(this, connection);

  override connectedCallback() {
    super.connectedCallback();
    addEventListener("keydown", onShortcut);
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    removeEventListener("keydown", onShortcut);
  }

  #status() {
    if (this.#saving.value) return { tone: "busy", text: "Saving…" };
    if (this.#connection.value.dropped) return { tone: "bad", text: "Reconnecting…" };
    if (this.#connection.value.stale) return { tone: "busy", text: "Catching up…" };
    return { tone: "good", text: "Up to date" };
  }

  override render() {
    const { member } = this.#session.value;
    const { canUndo, canRedo } = this.#edits.value;
    const { tone, text } = this.#status();
    return html`
      <header>
        <img src="/logo.svg" alt="" width="28" height="28" />
        <h1>Tea shop board</h1>
        <p class="status" role="status" data-tone=${tone}>${text}</p>
        <button class="quiet" aria-label="Undo" title="Undo" aria-disabled=${!canUndo} @click=${undo}>
          ${icons.undo}
        </button>
        <button class="quiet" aria-label="Redo" title="Redo" aria-disabled=${!canRedo} @click=${redo}>
          ${icons.redo}
        </button>
        ${member ? avatar(member) : nothing}
        <button @click=${() => dispatcher.reset()}>Sign out</button>
      </header>
    `;
  }
}
customElements.define("top-bar", TopBar);
