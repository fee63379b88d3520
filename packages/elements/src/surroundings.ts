// Notices what may put a connected element under another provider without disconnecting it.
import { type ContextEvent, dispatcherContext, targetOf } from "./context.js";

export interface Asker {
  /** Whether a provider answered its last request. */
  readonly answered: boolean;
  /** The way that this request took. */
  readonly eventPath: readonly EventTarget[];
  ask(): void;
}

/** The connected consumers of one document. Those whose path has been disturbed ask again, in a microtask. */
export class Surroundings {
  readonly #askers = new Set<Asker>();
  readonly #unanswered = new Set<Asker>();
  readonly #disturbed = new Set<EventTarget>();
  readonly #slotNames: MutationObserver;
  readonly #moves: MutationObserver;

  constructor(document: Document) {
    // A test that sets up a DOM by hand may not have made this a global.
    const { MutationObserver } = document.defaultView ?? globalThis;
    this.#slotNames = new MutationObserver((records) => this.#disturb(records.map(({ target }) => target)));
    this.#moves = new MutationObserver((records) =>
      this.#disturb(records.flatMap(({ removedNodes }) => [...removedNodes])),
    );
    // Capturing at the very top, where nothing has had a chance to stop it.
    (document.defaultView ?? document).addEventListener("context-provider", this.#onProvider, true);
  }

  /** Watches the path of a consumer's latest request. */
  follow(asker: Asker): void {
    this.#askers.add(asker);
    if (asker.answered) this.#unanswered.delete(asker);
    else this.#unanswered.add(asker);
    const nodes = asker.eventPath.filter((target): target is Element => "nodeType" in target);
    // `moveBefore` disconnects neither an element that has this callback, nor what is assigned to a moved slot.
    const movesUntold = nodes.some((node) => "connectedMoveCallback" in node || node.localName === "slot");
    for (const node of nodes) {
      // A slot that is removed fires its event outside the shadow root.
      this.#watchSlots(node.localName === "slot" ? node : node.shadowRoot);
      this.#slotNames.observe(node, { attributeFilter: ["slot"] });
      if (movesUntold) this.#moves.observe(node, { childList: true });
    }
  }

  forget(asker: Asker): void {
    this.#askers.delete(asker);
    this.#unanswered.delete(asker);
  }

  #watchSlots(target: EventTarget | null | undefined): void {
    target?.addEventListener("slotchange", this.#onSlotChange, true);
  }

  readonly #onSlotChange = ({ target }: Event): void => {
    const slot = target as HTMLSlotElement;
    this.#disturb([slot, ...(slot.assignedElements?.({ flatten: true }) ?? [])]);
  };

  readonly #onProvider = (event: Event): void => {
    if ((event as ContextEvent).context !== dispatcherContext) return;
    const provider = targetOf(event as ContextEvent);
    const root = (provider as Partial<Node>).getRootNode?.() as Partial<ShadowRoot> | undefined;
    // A provider in a shadow root may be, or come to be, around a slot. This is the only way into a closed one.
    if (root?.host) this.#watchSlots(root as ShadowRoot);
    this.#disturb([provider, root?.host ?? provider]);
    // The others are handed over at once by the provider that they have.
    for (const asker of [...this.#unanswered]) asker.ask();
  };

  #disturb(targets: EventTarget[]): void {
    if (targets.length && !this.#disturbed.size) queueMicrotask(() => this.#review());
    for (const target of targets) this.#disturbed.add(target);
  }

  #review(): void {
    const affected = [...this.#askers].filter(({ eventPath }) =>
      eventPath.some((target) => this.#disturbed.has(target)),
    );
    this.#disturbed.clear();
    for (const asker of affected) asker.ask();
  }
}

const known = /* @__PURE__ */ new WeakMap<Document, Surroundings>();

export function surroundingsOf(document: Document): Surroundings {
  if (!known.has(document)) known.set(document, new Surroundings(document));
  return known.get(document)!;
}
