// Reading and following a place. However many are followed, their source has one subscriber.
import { RELAYS_TO, type ViewerCallback } from "../../../common/dist/keys.js";
import type { Subscription } from "../types/source.js";
import { compare, see } from "./compare.js";
import type { Follower, Place } from "./place.js";
import { UNREADABLE, childOf, tryChildOf } from "./read.js";

/** A place's value in a state of its source. */
export const valueIn = (state: unknown, { parent, key }: Place): unknown =>
  parent ? childOf(valueIn(state, parent), key) : state;

export function read(place: Place): unknown {
  const value = valueIn(place.tree.source.getSnapshot(), place);
  see(place, value);
  return value;
}

function tryRead(place: Place): unknown {
  try {
    return read(place);
  } catch {
    return UNREADABLE;
  }
}

function onChange(root: Place): void {
  const { tree } = root;
  compare(root, tryRead(root));
  const { due } = tree;
  if (!due.length) return;
  tree.due = [];
  const errors: unknown[] = [];
  for (const place of due) tell(place, errors);
  // They go up into the store's notification, which reports them.
  if (errors.length) throw errors.length > 1 ? new AggregateError(errors, "Several subscribers threw") : errors[0];
}

function tell(place: Place, errors: unknown[]): void {
  place.isDue = false;
  for (const follower of place.followers ?? []) {
    if (follower.told === place.version) continue;
    follower.told = place.version;
    try {
      follower.callback(read(place));
    } catch (error) {
      errors.push(error);
    }
  }
}

function callbacksAt({ followers, followed }: Place, callbacks: ViewerCallback[] = []): ViewerCallback[] {
  for (const { callback } of followers ?? []) callbacks.push(callback);
  for (const child of followed?.values() ?? []) callbacksAt(child, callbacks);
  return callbacks;
}

const isFollowed = ({ followers, followed }: Place): boolean => !!(followers ?? followed);

/** Enters a place among those that are compared, in step with its parent. */
function attach(place: Place): void {
  const { tree, parent, key } = place;
  if (isFollowed(place)) return;
  if (parent) {
    attach(parent);
    (parent.followed ??= new Map()).set(key, place);
    parent.row = undefined;
    place.compared = tryChildOf(parent.compared, key);
  } else {
    const relay = Object.assign(() => onChange(place), { [RELAYS_TO]: () => callbacksAt(place) });
    tree.subscription = tree.source.subscribeTo.All(relay);
    place.compared = tryRead(place);
  }
}

/** A place that nobody follows holds no value, and nothing holds it. */
function detach(place: Place): void {
  const { tree, parent, key } = place;
  if (isFollowed(place)) return;
  place.compared = undefined;
  if (parent) {
    parent.followed!.delete(key);
    if (!parent.followed!.size) parent.followed = undefined;
    parent.row = undefined;
    detach(parent);
  } else {
    tree.subscription!.off();
    for (const other of tree.due.splice(0)) other.isDue = false;
  }
}

export function follow(place: Place, callback: Follower["callback"]): Subscription {
  attach(place);
  if (!place.followers) place.seen = place.compared;
  const followers = (place.followers ??= new Set());
  // The source may have changed since the last comparison, and that is no news to this follower.
  tryRead(place);
  const follower = { callback, told: place.version };
  followers.add(follower);
  return {
    off() {
      if (!followers.delete(follower) || followers.size) return;
      place.followers = place.seen = undefined;
      detach(place);
    },
  };
}
