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
    /** `"connecting"` is a part of a render, in which a controller that the render has made is connected. */
    #phase: "idle" | "rendering" | "connecting" = "idle";
    #updateComplete = Promise.resolve(true);

    get updateComplete(): Promise<boolean> {
      return this.#updateComplete;
    }

    addController(controller: Controller): void {
      this.#controllers.add(controller);
      if (!this.#connected) return;
      if (this.#phase === "rendering") this.#during("connecting", () => controller.hostConnected?.());
      else controller.hostConnected?.();
    }

    removeController(controller: Controller): void {
      this.#controllers.delete(controller);
    }

    requestUpdate(): void {
      // A controller asks for a render as it connects. That render would make the next controller, without end.
      if (this.#phase === "connecting") return;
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
      this.#during("rendering", () => this.render());
      for (const controller of this.#controllers) controller.hostUpdated?.();
      return !this.#scheduled;
    }

    #during(phase: "rendering" | "connecting", run: () => void): void {
      const outerPhase = this.#phase;
      this.#phase = phase;
      try {
        run();
      } finally {
        this.#phase = outerPhase;
      }
    }
  }
  return HostElement as never;
}
