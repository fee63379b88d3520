import { RELAYS_TO, type StoreWiring, type ViewerCallback } from "../../../common/dist/keys.js";
import type { Store } from "../engine/model.js";

const servedBy = (callback: ViewerCallback): ViewerCallback[] =>
  callback?.[RELAYS_TO]?.().flatMap(servedBy) ?? [callback];

/** What leads to a store and from it, for the devtools' map. */
export function wiringOf({ id, routes, isClass, events, listeners }: Store): StoreWiring {
  const subscribers: [string, ViewerCallback][] = [];
  for (let listener = listeners.newer; listener !== listeners; listener = listener.newer) {
    for (const callback of servedBy(listener.subscriber)) subscribers.push([listener.event!, callback]);
  }
  return {
    id,
    handles: [...routes].map(([type, { action }]) => [type, action]),
    events: isClass ? undefined : events,
    subscribers,
  };
}
