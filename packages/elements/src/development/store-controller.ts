import { StoreController as Unchecked } from "../store-controller.js";
import type { Host, MaybeSource } from "../types.js";
import { checkControllerSource } from "./sources.js";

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

/**
 * A host renders between its calls of `hostUpdate` and `hostUpdated`. So a controller made then hears only the second.
 */
export class StoreController extends Unchecked<MaybeSource> {
  readonly #host: Host;
  #madeIn: "render" | "elsewhere" | undefined;

  constructor(...parameters: ConstructorParameters<typeof Unchecked<MaybeSource>>) {
    checkControllerSource(parameters[1]);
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
