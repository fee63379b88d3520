// The paths into one source, as a tree. A place keeps its parent alive, and is kept by it only while it is followed.
import type { ViewerCallback } from "../../../common/dist/keys.js";
import type { Source, Subscription } from "../types/source.js";
import type { Row } from "./row.js";

export interface Tree {
  readonly source: Source;
  /** The one subscription for all of its places, while any is followed. */
  subscription: Subscription | undefined;
  /** The places whose followers have yet to be told of a change. */
  due: Place[];
}

export interface Follower {
  readonly callback: ViewerCallback & ((value: unknown) => void);
  /** The place's `version` when it was last called, or began to follow. */
  told: number;
}

export interface Place {
  readonly tree: Tree;
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** What `focus` gives for it. */
  source: Source | undefined;
  children: Map<unknown, WeakRef<Place>> | undefined;
  /** The children that have followers, at or below them. */
  followed: Map<unknown, Place> | undefined;
  /** The same, laid out for comparing. It is dropped when they change. */
  row: Row<Place> | undefined;
  followers: Set<Follower> | undefined;
  /** Its value at the last comparison, which its followed children are in step with. */
  compared: unknown;
  /** Its value at the last comparison or read, and how often that has changed. A commit may fire no event. */
  seen: unknown;
  version: number;
  isDue: boolean;
}

const createPlace = (tree: Tree, parent?: Place, key?: unknown): Place => ({
  tree,
  parent,
  key,
  source: undefined,
  children: undefined,
  followed: undefined,
  row: undefined,
  followers: undefined,
  compared: undefined,
  seen: undefined,
  version: 0,
  isDue: false,
});

export const createRoot = (source: Source): Place => createPlace({ source, subscription: undefined, due: [] });

/** Takes the key of a collected place out of its parent, unless a new place has it by now. */
const forgetter = /* @__PURE__ */ new FinalizationRegistry<[Map<unknown, WeakRef<Place>>, unknown]>(
  ([children, key]) => {
    if (!children.get(key)?.deref()) children.delete(key);
  },
);

export function placeUnder(parent: Place, key: unknown): Place {
  let place = parent.followed?.get(key) ?? parent.children?.get(key)?.deref();
  if (!place) {
    place = createPlace(parent.tree, parent, key);
    (parent.children ??= new Map()).set(key, new WeakRef(place));
    forgetter.register(place, [parent.children, key]);
  }
  return place;
}
