// Resets an element's dispatcher with the one around it, without keeping the element alive. An element that is out of
// the document is reset too, as it may come back with the former user's data.
import type { Dispatcher, Subscription } from "lumenflux";

interface Link {
  readonly inner: WeakRef<Dispatcher>;
  /** The set that this link is in. */
  peers?: Set<Link>;
}

const linksByOuter = /* @__PURE__ */ new WeakMap<Dispatcher, Set<Link>>();

let collected: FinalizationRegistry<Link> | undefined;

const unlink = (link: Link): void => void link.peers?.delete(link);

/** Calls back once a reset has committed, and not when it is called, because an `init` may read the outer stores. */
function afterEachReset(outer: Dispatcher, callback: () => void): void {
  // Observing slows every cycle, so it lasts only from the call of `reset` to its cycle.
  let observer: Subscription | undefined;
  // A dispatcher of the first release has no reset.
  outer.onReset?.(() => {
    observer ??= outer.observe(({ type, origin, failed }) => {
      if (type !== "@reset" || origin !== "reset") return;
      observer?.off();
      observer = undefined;
      if (!failed) callback();
    });
  });
}

function linksOf(outer: Dispatcher): Set<Link> {
  const known = linksByOuter.get(outer);
  if (known) return known;
  const links = new Set<Link>();
  linksByOuter.set(outer, links);
  afterEachReset(outer, () => {
    for (const { inner } of [...links]) void inner.deref()?.reset();
  });
  return links;
}

/** Returns the function that says which dispatcher's resets `inner` follows from then on. */
export function linkResets(inner: Dispatcher): (outer: Dispatcher) => void {
  const link: Link = { inner: new WeakRef(inner) };
  (collected ??= new FinalizationRegistry(unlink)).register(inner, link);
  return (outer) => {
    unlink(link);
    link.peers = linksOf(outer).add(link);
  };
}
