// On a server, falling back to the default dispatcher would show one request's state to another.
import { withCode } from "./errors.js";

/** The stand-in elements of Lit's server have no `isConnected`. Nor has a window, but that is no element. */
export const isStandIn = (target: object): boolean => "setAttribute" in target && !("isConnected" in target);

let hasProviders = false;

function refuse({ localName }: Partial<Element>): never {
  const message =
    `Scoping cannot work on the server for <${localName ?? "an element"}>. ` +
    "Use @lit-labs/ssr 3.3.1 or later, and read no scoped store in a constructor";
  throw withCode("provider-out-of-reach", new Error(message));
}

/** Takes note that this program provides dispatchers on a server. Throws if the elements there have no events. */
export function noteProvider(host: object): void {
  if (!isStandIn(host)) return;
  if (!("addEventListener" in host)) refuse(host);
  hasProviders = true;
}

/** For a consumer that has found no provider: throws if that may be because its request had no way up. */
export function checkReach(host: Element & { __eventTargetParent?: object }): void {
  if (hasProviders && isStandIn(host) && !host.__eventTargetParent) refuse(host);
}
