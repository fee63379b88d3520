import type { StoreWiring, ViewerCallback } from "../../../common/dist/keys.js";
import type { Store } from "../engine/model.js";

/** What leads to a store and from it, for the devtools' map. */
export function wiringOf({ id, routes, events, listeners }: Store): StoreWiring {
  const subscribers: [string, ViewerCallback][] = [];
  for (let listener = listeners.newer; listener !== listeners; listener = listener.newer) {
    subscribers.push([listener.event!, listener.callback]);
  }
  return { id, handles: [...routes].map(([type, { action }]) => [type, action]), events, subscribers };
}
