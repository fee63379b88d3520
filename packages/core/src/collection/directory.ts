// Which slot of a collection each id has: a hash table in a trie. Editing a record leaves it as it is.
import { type Trie, itemAt, withItem } from "./trie.js";

export type Id = string | number;

interface Listing {
  readonly id: Id;
  readonly slot: number;
}

export type Directory = Trie<readonly Listing[]>;

/** Three levels of the trie. A million ids make lists of about thirty. */
const HASH_BITS = 15;

/** Ids may come from strangers, who could otherwise choose ones that all collide. */
let seed: number | undefined;

/** FNV-1a, whose high bits are the well-mixed ones. */
function hashOf(id: Id): number {
  const text = String(id);
  let hash = (seed ??= (Math.random() * 2 ** 32) | 0);
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return Math.imul(hash ^ (hash >>> 16), 0x01000193) >>> (32 - HASH_BITS);
}

export const isId = (id: unknown): id is Id => typeof id === "string" || (typeof id === "number" && !Number.isNaN(id));

export function slotOf(directory: Directory, id: unknown): number | undefined {
  const listings = isId(id) ? itemAt(directory, hashOf(id)) : undefined;
  return listings?.find((listing) => listing.id === id)?.slot;
}

/** For an id that is not listed yet. */
export function withListing(directory: Directory, id: Id, slot: number, inPlace?: boolean): Directory {
  const hash = hashOf(id);
  const others = itemAt(directory, hash);
  return withItem(directory, hash, others ? [...others, { id, slot }] : [{ id, slot }], inPlace);
}

/** For an id that is listed. */
export function withoutListing(directory: Directory, id: Id): Directory {
  const hash = hashOf(id);
  const others = itemAt(directory, hash)!.filter((listing) => listing.id !== id);
  return withItem(directory, hash, others.length ? others : undefined);
}
