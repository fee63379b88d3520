import { withCode } from "../errors.js";
import { StoreController as Unchecked } from "../store-controller.js";
import type { Host, MaybeSource } from "../types.js";

/** The manual goes by these, so none is ever renamed. */
type WarningCode = "controller-in-render";

/** The hosts that have begun a render while a controller from an earlier render was still theirs. */
const hostsWithLeftovers = /* @__PURE__ */ new WeakSet<Host>();

/** The classes of the hosts that have been warned of. */
const warned = /* @__PURE__ */ new WeakSet<object>();

function warnOfControllerInRender(host: Host & Partial<Element>): void {
  if (warned.has(host.constructor)) return;
  warned.add(host.constructor);
  const code: WarningCode = "controller-in-render";
  try {
    console.warn(
      `Lumenflux (${code}): <${host.localName ?? host.constructor.name}> has made a new StoreController ` +
        "in more than one render, and each is one more subscriber. Make it once, as a field of the class. To follow a " +
        "property, give it a function: new StoreController(this, () => this.store).",
    );
  } catch {
    // Some test set-ups make the console throw, which must not stop the render.
  }
}

function checkSource(source: unknown): void {
  const { in: inDispatcher, getSnapshot } = (source ?? {}) as Record<string, unknown>;
  if (!inDispatcher || getSnapshot || typeof source === "function") return;
  const message =
    "StoreController was given a defineStore() result, which is not a store yet. " +
    "Pass its .in(dispatcher), scoped(this, it) or local(this, it)";
  throw withCode("not-a-source", new TypeError(message));
}

/**
 * A host renders between its calls of `hostUpdate` and `hostUpdated`. So a controller made then hears only the second.
 */
export class StoreController extends Unchecked<MaybeSource> {
  readonly #host: Host;
  #madeIn: "render" | "elsewhere" | undefined;

  constructor(...parameters: ConstructorParameters<typeof Unchecked<MaybeSource>>) {
    checkSource(parameters[1]);
    super(...parameters);
    this.#host = parameters[0];
  }

  override hostUpdate(): void {
    this.#madeIn ??= "elsewhere";
    if (this.#madeIn === "render") hostsWithLeftovers.add(this.#host);
    super.hostUpdate();
  }

  hostUpdated(): void {
    if (this.#madeIn) return;
    this.#madeIn = "render";
    if (hostsWithLeftovers.has(this.#host)) warnOfControllerInRender(this.#host);
  }
}
