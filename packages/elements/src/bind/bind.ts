// A bound control belongs to the user from an edit until the store has dealt with it, and to the store at other times.
//
//   The user types "a" and "b" while the queue is busy.   The control keeps "ab", whatever the store says meanwhile.
//   The action for "a" commits, and that for "ab" fails.   The queue is idle, so the control shows the store's "a".
import { type DirectiveResult, type ElementPart, type PartInfo, PartType, directive } from "lit/async-directive.js";
import { alike } from "../alike.js";
import { withCode } from "../errors.js";
import { rootOf } from "../part-tree.js";
import { isBeingHydrated } from "../server-markup.js";
import { type Select, SourceDirective } from "../source-directive.js";
import type { DirectiveAdvice, MaybeSource, SnapshotOf } from "../types.js";
import { keepingCaret } from "./caret.js";
import { type Access, type Control, accessOf, differsFromMarkup, groupOf, radio } from "./controls.js";
import { sendAndWait } from "./sending.js";

type Arguments = [source: MaybeSource, select: Select, send: (value: unknown) => unknown];

function throwNotAControl(): never {
  const message = "bind() belongs in the tag of a form control, as in <input ${bind(store, select, send)}>";
  throw withCode("not-a-control", new TypeError(message));
}

const directives = /* @__PURE__ */ new WeakMap<Control, BindDirective>();

class BindDirective extends SourceDirective {
  #control!: Control;
  #arguments!: Arguments;
  /** The user's last edit, until the store has dealt with it. The buttons of a radio group share it. */
  #edit: { readonly value: unknown } | undefined;
  #isComposing = false;
  /**
   * What the control was last made to show. A render leaves the control alone while this is the same, because it may
   * come between the user's change and the event that tells of it. `undefined` makes the next `#sync` look.
   */
  #synced: [value: unknown, radioValue: unknown] | undefined;
  /** Set while connected. */
  #listeners: AbortController | undefined;

  constructor(part: PartInfo) {
    super(part);
    if (part.type !== PartType.ELEMENT) throwNotAControl();
  }

  override render(..._arguments: Arguments): void {}

  override update(part: ElementPart, next: Arguments): void {
    const isFirst = !this.#control;
    if (this.#edit && !this.#isSameField(next)) this.#edit = this.#synced = undefined;
    this.#control = part.element as Control;
    this.#arguments = next;
    this.follow(part, next[0], next[1]);
    if (this.isConnected) this.#listen();
    if (isFirst) this.#awaitDefinition();
    if (isFirst && isBeingHydrated(rootOf(part))) return this.#takeOverMarkup();
    // The control's options, and the attributes that follow this directive, are rendered after it. So look again then.
    if (this.#sync()) this.#synced = undefined;
    queueMicrotask(() => this.#afterRender());
  }

  protected override show(): void {
    this.#listen();
    this.#afterRender();
  }

  protected override disconnected(): void {
    super.disconnected();
    this.#listeners?.abort();
    this.#listeners = undefined;
    this.#isComposing = false;
  }

  /** A template may be rendered again for another record, whose field must not get the text of this one. */
  #isSameField([source, select]: Arguments): boolean {
    try {
      return source === this.#arguments[0] && alike(select(source?.getSnapshot()), this.read());
    } catch {
      return false;
    }
  }

  #listen(): void {
    if (this.#listeners) return;
    const control = this.#control;
    const { signal } = (this.#listeners = new AbortController());
    const on = (type: string, listener: () => void): void => control.addEventListener(type, listener, { signal });
    directives.set(control, this);
    // Some controls fire only one of these two.
    on("input", () => this.#sendEdit());
    on("change", () => this.#sendEdit());
    on("compositionstart", () => (this.#isComposing = true));
    on("compositionend", () => {
      this.#isComposing = false;
      this.#sendEdit();
      this.#resync();
    });
    if (control.localName !== "select") return;
    const options = new MutationObserver(() => this.#resync());
    options.observe(control, { subtree: true, childList: true, characterData: true, attributeFilter: ["value"] });
    signal.addEventListener("abort", () => options.disconnect());
  }

  #afterRender(): void {
    if (!this.#listeners) return;
    // Only now is the control in its form.
    this.#control.form?.addEventListener("reset", this.#onFormReset, { signal: this.#listeners.signal });
    this.#sync();
  }

  /** A form resets its controls after this event, and after the microtasks that follow it. */
  readonly #onFormReset = (): void => void setTimeout(() => this.#resync());

  #awaitDefinition(): void {
    const control = this.#control;
    if (this.#access) return;
    if (!control.localName.includes("-")) throwNotAControl();
    void customElements.whenDefined(control.localName).then(() => {
      customElements.upgrade(control);
      if (!this.#access) throwNotAControl();
      this.#afterRender();
    });
  }

  /**
   * The user may have filled in a server's markup before the script arrived. All controls are read before any is set.
   */
  #takeOverMarkup(): void {
    queueMicrotask(() => {
      if (differsFromMarkup(this.#control)) this.#sendEdit();
      queueMicrotask(() => this.#afterRender());
    });
  }

  get #access(): Access | undefined {
    return accessOf(this.#control, this.read());
  }

  #sendEdit(): void {
    const [control, access, stored] = [this.#control, this.#access, this.read()];
    if (!access || access.shows(control, this.#edit ? this.#edit.value : stored)) return;
    if (access === radio && !control.checked) return;

    const edit = { value: access.read(control, stored) };
    const group = access === radio ? groupOf(control).flatMap((other) => directives.get(other) ?? []) : [this];
    for (const member of group) member.#edit = edit;
    const [source, , send] = this.#arguments;
    void sendAndWait(() => send(edit.value), source).finally(() => {
      for (const member of group.filter((member) => member.#edit === edit)) {
        member.#edit = undefined;
        member.#resync();
      }
    });
  }

  /** For when the control may have changed, although the store's value has not. */
  #resync(): void {
    this.#synced = undefined;
    if (this.#listeners) this.#sync();
  }

  /** Makes the control show the store's value. Returns whether it had a reason to look at the control. */
  #sync(): boolean {
    const [control, access, value] = [this.#control, this.#access, this.read()];
    if (!access || this.#edit || this.#isComposing) return false;
    const synced: [unknown, unknown] = [value, access === radio && control.value];
    if (alike(synced, this.#synced)) return false;
    this.#synced = synced;
    if (!access.shows(control, value)) keepingCaret(control, () => access.write(control, value));
    return true;
  }
}

/**
 * Ties a form control to a store. The control shows what `select` picks, and each edit is given to `send`. While the
 * queue is busy, the control keeps what the user has typed. If the action fails, it goes back to the store's value.
 *
 * It serves `input`, `select`, `textarea`, and custom elements that have a `value` or `checked` and fire `input` or
 * `change`. A checkbox is bound to a boolean, each radio button to the value of its group, and a multiple `select` or a
 * file input to an array. Bound to a number, a control sends numbers, and `NaN` while it is empty.
 *
 * @param send - An action helper, an outbox's mutation, or a function that calls one.
 *
 * @example
 * ```ts
 * import { html, render } from "lit";
 * import { registerStore } from "lumenflux";
 * import { bind } from "lumenflux/lit";
 *
 * const profile = registerStore({
 *   localActions: true,
 *   init: () => ({ name: "" }),
 *   actions: {
 *     rename(name: string) {
 *       this.nextState({ name });
 *     },
 *   },
 * });
 * render(html`<input ${bind(profile, (state) => state.name, profile.actions.rename)} />`, document.body);
 * ```
 */
export const bind = /* @__PURE__ */ directive(BindDirective) as <
  From extends MaybeSource | DirectiveAdvice,
  // The compiler checks `send` once before it has looked at `select`, and this default lets any function pass then.
  Value = never,
>(
  source: From,
  select: (state: SnapshotOf<From>) => Value,
  send: (value: NoInfer<NonNullable<Value>>) => unknown,
) => DirectiveResult;
