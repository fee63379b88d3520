import { type Dispatcher, dispatcher as defaultDispatcher } from "lumenflux";
import { createRequest, endRequest, lookUp, markScoped } from "./context.js";
import { checkReach } from "./server-scope.js";
import { type Asker, type Surroundings, surroundingsOf } from "./surroundings.js";
import type { Controller, Host } from "./types.js";

/** Follows the nearest provider of a host. */
export class Consumer implements Controller, Asker {
  answered = false;
  eventPath: readonly EventTarget[] = [];
  readonly #host: Host & Element;
  readonly #onChange: (dispatcher: Dispatcher) => void;
  readonly #skipped: Dispatcher | undefined;
  /** Set while the host is connected. */
  #surroundings: Surroundings | undefined;
  /** Set while a request is on its way. */
  #request: Event | undefined;
  #provided: Dispatcher | undefined;
  /** What the last request gave at once. A provider of another library may answer later. */
  #found: Dispatcher | undefined;
  /** The dispatcher that the host has been updated for, or `null` if it may have rendered with another since. */
  #announced: Dispatcher | undefined | null;
  #unsubscribe: (() => void) | undefined;

  /**
   * @param onChange - Is called when a connected host has come under another dispatcher.
   * @param skipped - A provider of this dispatcher does not count, so the request goes on to the next one.
   */
  constructor(host: Host & Element, onChange: (dispatcher: Dispatcher) => void, skipped?: Dispatcher) {
    this.#host = host;
    this.#onChange = onChange;
    this.#skipped = skipped;
    host.addController(this);
  }

  get dispatcher(): Dispatcher {
    // On the server, and before hydration, an element is read without having been connected.
    if (!this.#surroundings) {
      this.#provided = lookUp(this.#host, this.#skipped) ?? this.#provided;
      if (!this.#provided) checkReach(this.#host);
      if (this.#provided !== this.#announced) this.#announced = null;
    }
    return this.#provided ?? defaultDispatcher;
  }

  hostConnected(): void {
    // The server's stand-in elements are never disconnected, so they must not subscribe.
    if (!this.#host.isConnected) return;
    this.#surroundings = surroundingsOf(this.#host.ownerDocument);
    this.ask();
  }

  /** The last resort, for a provider of another library that has come without announcing itself. */
  hostUpdate(): void {
    if (this.#surroundings && lookUp(this.#host, this.#skipped) !== this.#found) this.ask();
  }

  hostDisconnected(): void {
    this.#surroundings?.forget(this);
    this.#surroundings = undefined;
    this.eventPath = [];
    this.#subscribeWith(undefined);
  }

  ask(): void {
    if (!this.#surroundings) return;
    const host = this.#host;
    const notePath = (event: Event): void => void (this.eventPath = event.composedPath());
    this.answered = false;
    this.#request = createRequest(host, this.#onAnswer, true);
    host.addEventListener("context-request", notePath, true);
    host.dispatchEvent(this.#request);
    host.removeEventListener("context-request", notePath, true);
    this.#request = undefined;
    if (!this.answered) this.#use(undefined, undefined);
    this.#found = this.#provided;
    this.#surroundings?.follow(this);
  }

  readonly #onAnswer = markScoped((dispatcher, unsubscribe) => {
    // A `ContextRoot` may repeat an old request for an element that has been removed since.
    if (!this.#surroundings) return unsubscribe?.();
    if (dispatcher && dispatcher === this.#skipped) {
      unsubscribe?.();
      // A request of our own is still on its way up. Any other has been stopped by that provider.
      return this.#request ? undefined : this.ask();
    }
    if (this.#request) {
      // From where the provider is, the path shows the closed shadow roots around it too.
      this.eventPath = this.#request.composedPath();
      endRequest(this.#request);
    }
    this.answered = true;
    this.#use(dispatcher, unsubscribe);
  });

  #subscribeWith(unsubscribe: (() => void) | undefined): void {
    if (unsubscribe !== this.#unsubscribe) this.#unsubscribe?.();
    this.#unsubscribe = unsubscribe;
  }

  #use(dispatcher: Dispatcher | undefined, unsubscribe: (() => void) | undefined): void {
    this.#subscribeWith(unsubscribe);
    this.#provided = dispatcher;
    if (dispatcher === this.#announced) return;
    this.#announced = dispatcher;
    this.#onChange(dispatcher ?? defaultDispatcher);
  }
}
