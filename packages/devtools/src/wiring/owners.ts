// Whose subscriptions a store has: which element or component stands behind each viewer.
import { VIEWER, WIRING, type StoreWiring, type Viewer } from "../../../common/dist/keys.js";
import { toName } from "../trace/cycle.js";
import { elementsOf, findComponents, nameOfComponent, type Fiber } from "./react.js";

/** One element or component, however many viewers it has. */
export interface Owner {
  readonly name: string;
}

/** `undefined` for a dispatcher of an earlier Lumenflux. */
export const wiringOf = (dispatcher: object, ids?: string[]): StoreWiring[] | undefined =>
  (dispatcher as { [WIRING]?(ids?: string[]): StoreWiring[] })[WIRING]?.(ids);

/** Each of a store's viewers, with the events that it subscribes to. */
export function viewersOf({ subscribers }: StoreWiring): Map<Viewer, string[]> {
  const viewers = new Map<Viewer, string[]>();
  for (const [event, callback] of subscribers) {
    const viewer = callback?.[VIEWER];
    if (viewer) viewers.set(viewer, [...(viewers.get(viewer) ?? []), event]);
  }
  return viewers;
}

/** A template that is rendered into a shadow root belongs to that root's element. */
const hostOf = ({ host }: Viewer): object | undefined =>
  typeof ShadowRoot !== "undefined" && host instanceof ShadowRoot ? host.host : host;

function nameOfHost(host: object): string {
  const { localName } = host as Partial<Element>;
  return localName ? `<${localName}>` : host.constructor?.name || "Object";
}

/** By host, or for a component by each of its viewers. */
const owners = /* @__PURE__ */ new WeakMap<object, Owner>();

/** Finds the components of those that are new, in one search. */
function meetComponents(viewers: Viewer[]): void {
  const strangers = new Set(viewers.filter((viewer) => !viewer.host && !owners.has(viewer)));
  const fibers = findComponents(strangers);
  const met = new Map<Fiber | Viewer, Owner>();
  for (const viewer of strangers) {
    const fiber = fibers.get(viewer);
    const name = fiber && nameOfComponent(fiber);
    const owner = met.get(fiber ?? viewer) ?? { name: name ? toName(`<${name}>`) : "React component" };
    met.set(fiber ?? viewer, owner);
    owners.set(viewer, owner);
  }
}

/** The owner of each of these viewers, in their order. */
export function ownersOf(viewers: Viewer[]): Owner[] {
  meetComponents(viewers);
  return viewers.map((viewer) => {
    const key = hostOf(viewer) ?? viewer;
    if (!owners.has(key)) owners.set(key, { name: toName(nameOfHost(key)) });
    return owners.get(key)!;
  });
}

/** What those of the viewers whose owner has this name show in the page. */
export function elementsNamed(name: string, viewers: Viewer[]): Element[] {
  if (typeof Element === "undefined") return [];
  const all = ownersOf(viewers);
  const named = viewers.filter((_, index) => all[index]!.name === name);
  const components = findComponents(new Set(named.filter(({ host }) => !host)));
  const hosts = named.map(hostOf).filter((host) => host instanceof Element);
  return [...hosts, ...[...components.values()].flatMap(elementsOf)];
}
