import type { Controller } from "./types.js";

interface CustomElement extends HTMLElement {
  connectedCallback?(): void;
  disconnectedCallback?(): void;
  render?(): void;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript allows a mixin no other signature.
type Constructor<Instance> = new (...parameters: any[]) => Instance;

/** What `ControllerHost` adds to an element. It is Lit's `ReactiveControllerHost`, so Lit's controllers work too. */
export interface ControllerHostElement {
  /** Adds a controller. On a connected element, its `hostConnected` runs at once. */
  addController(controller: Controller): void;
  removeController(controller: Controller): void;
  /** Asks for one `render()` in a microtask. A detached element renders when it is next connected. */
  requestUpdate(): void;
  /** Resolves after the requested render, with `false` if that asked for another. Rejects if it throws. */
  readonly updateComplete: Promise<boolean>;
  /** Override this to write the DOM. */
  render(): void;
  /** An override has to call `super.connectedCallback()`. */
  connectedCallback(): void;
  /** An override has to call `super.disconnectedCallback()`. */
  disconnectedCallback(): void;
}

/**
 * Lets a plain custom element host controllers. It calls `render()` in a microtask after the element is first
 * connected, and then once for each batch of updates.
 *
 * @example
 * ```ts
 * import { registerStore } from "lumenflux";
 * import { ControllerHost, StoreController } from "lumenflux/vanilla";
 *
 * const counter = registerStore({ init: () => 0, actions: {} });
 *
 * class CounterView extends ControllerHost(HTMLElement) {
 *   #counter = new StoreController(this, counter);
 *   override render() {
 *     this.textContent = String(this.#counter.value);
 *   }
 * }
 * ```
 */
export function ControllerHost<Base extends Constructor<HTMLElement>>(
  base: Base,
): Base & Constructor<ControllerHostElement> {
  class HostElement extends (base as Constructor<CustomElement>) implements ControllerHostElement {
    readonly #controllers = new Set<Controller>();
    #connected = false;
    #dirty = true;
    #scheduled = false;
    #isRendering = false;
    #ignoresRequests = false;
    #updateComplete = Promise.resolve(true);

    get updateComplete(): Promise<boolean> {
      return this.#updateComplete;
    }

    addController(controller: Controller): void {
      this.#controllers.add(controller);
      // A controller that is made in `render()` asks for a render as it connects, and that would make the next one.
      this.#ignoresRequests = this.#isRendering;
      try {
        if (this.#connected) controller.hostConnected?.();
      } finally {
        this.#ignoresRequests = false;
      }
    }

    removeController(controller: Controller): void {
      this.#controllers.delete(controller);
    }

    requestUpdate(): void {
      if (this.#ignoresRequests) return;
      this.#dirty = true;
      if (this.#scheduled || !this.#connected) return;
      this.#scheduled = true;
      this.#updateComplete = Promise.resolve().then(() => this.#update());
    }

    override render(): void {
      super.render?.();
    }

    override connectedCallback(): void {
      super.connectedCallback?.();
      this.#connected = true;
      if (this.#dirty) this.requestUpdate();
      // A copy, because a controller that is added meanwhile has been connected by `addController`.
      for (const controller of [...this.#controllers]) controller.hostConnected?.();
    }

    override disconnectedCallback(): void {
      super.disconnectedCallback?.();
      this.#connected = false;
      for (const controller of this.#controllers) controller.hostDisconnected?.();
    }

    #update(): boolean {
      try {
        if (!this.#connected) return true;
        for (const controller of this.#controllers) controller.hostUpdate?.();
      } finally {
        // Up to here, a request is served by this render. From here on it needs another.
        this.#scheduled = false;
      }
      this.#dirty = false;
      this.#isRendering = true;
      try {
        this.render();
      } finally {
        this.#isRendering = false;
      }
      for (const controller of this.#controllers) controller.hostUpdated?.();
      return !this.#scheduled;
    }
  }
  return HostElement as never;
}
