// A store's subscribers, as a ring: adding and removing one costs the same however many there are.
import type { Subscription } from "../types/source.js";
import { ignore } from "../values.js";

export interface Listener {
  /** Absent from the link that stands for the ring, and from one that has been removed. */
  event: string | undefined;
  subscriber: (state: unknown) => void;
  /** Rises with each subscription. */
  order: number;
  older: Listener;
  newer: Listener;
}

/** The `order` of the newest listener anywhere. A notification passes over those that are newer than itself. */
export let lastSubscription = 0;

/** An empty ring: one link that is no listener. */
export function createListeners(): Listener {
  const ring = { event: undefined, subscriber: ignore, order: 0 } as Partial<Listener> as Listener;
  link(ring, ring);
  return ring;
}

function link(older: Listener, newer: Listener): void {
  older.newer = newer;
  newer.older = older;
}

export function listen(ring: Listener, event: string, subscriber: Listener["subscriber"]): Subscription {
  let listener: Listener | undefined = { event, subscriber, order: ++lastSubscription, older: ring, newer: ring };
  link(ring.older, listener);
  link(listener, ring);
  return {
    off() {
      if (!listener) return;
      // It keeps `newer`, so that a notification that is at this listener goes on from it.
      listener.event = undefined;
      link(listener.older, listener.newer);
      // A subscription that someone still holds must not keep its former neighbours alive.
      listener = undefined;
    },
  };
}
