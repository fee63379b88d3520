import { html, nothing, type TemplateResult } from "lit";
import { dispatcher } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { connection } from "../state/connection.ts";
import { edits, type Step } from "../state/edits.ts";
import { outbox } from "../state/live.ts";
import { deleteOfflineCopies } from "../state/offline-copy.ts";
import { session } from "../state/session.ts";
import { avatar } from "./badges.ts";
import { icons } from "./icons.ts";
import { LightElement, isTyping } from "./light-element.ts";

const { undo, redo } = edits;

async function signOut(): Promise<void> {
  const leftUnsaved = outbox.getSnapshot().status !== "idle";
  void deleteOfflineCopies();
  await dispatcher.reset();
  session.actions.signedOut(leftUnsaved);
}

function onShortcut(event: KeyboardEvent): void {
  // A text field has an undo of its own.
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || isTyping(event)) return;
  event.preventDefault();
  (event.shiftKey ? redo : undo)();
}

function historyButton(verb: string, step: Step | undefined, icon: TemplateResult, run: () => void) {
  const name = step ? `${verb} ${step.label}` : verb;
  return html`<button class="quiet" aria-label=${name} title=${name} aria-disabled=${!step} @click=${run}>
    ${icon}
  </button>`;
}

class TopBar extends LightElement {
  #session = new StoreController(this, session);
  #steps = new StoreController(this, edits.steps);
  #outbox = new StoreController(this, outbox);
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
    const { status, pending } = this.#outbox.value;
    const waiting = pending.length ? ` · ${pending.length} pending` : "";
    if (this.#session.value.offline) return { tone: "bad", text: `Offline${waiting}` };
    if (this.#connection.value === "dropped" || status === "waiting") {
      return { tone: "bad", text: `Reconnecting…${waiting}` };
    }
    if (pending.length) return { tone: "busy", text: `Saving…${waiting}` };
    if (this.#connection.value === "opening") return { tone: "busy", text: "Catching up…" };
    return { tone: "good", text: "Up to date" };
  }

  override render() {
    const { member } = this.#session.value;
    const { past, future } = this.#steps.value;
    const { tone, text } = this.#status();
    return html`
      <header>
        <img src="/logo.svg" alt="" width="28" height="28" />
        <h1>Tea shop board</h1>
        <p class="status" role="status" data-tone=${tone}>${text}</p>
        ${historyButton("Undo", past.at(-1), icons.undo, undo)} ${historyButton("Redo", future[0], icons.redo, redo)}
        ${member ? avatar(member) : nothing}
        <button @click=${signOut}>Sign out</button>
      </header>
    `;
  }
}
customElements.define("top-bar", TopBar);
