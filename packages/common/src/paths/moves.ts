// An item that one change takes from a container and puts in another, as a card goes from column to column. By paths
// alone that is a removal and an addition, and a merge would leave the item in both, or lose an edit of it.
import { idOf } from "./align.js";
import { ABSENT, hasKeys, kindOf, type Kind } from "./containers.js";
import { diff, type Delta, type Part } from "./diff.js";
import { merge, type Rules } from "./merge.js";
import { isSamePath, valueAt, withValueAt, type Path } from "./places.js";

export interface Move {
  readonly from: Path;
  readonly to: Path;
}

/** A part at any depth, and the kind of its container. */
interface Site {
  readonly part: Part;
  readonly kind: Kind;
  readonly path: Path;
}

function sitesOf({ before, inside = [] }: Delta, parent: Path = [], sites: Site[] = []): Site[] {
  for (const part of inside) {
    const path = [...parent, part.key];
    sites.push({ part, kind: kindOf(before)!, path });
    sitesOf(part, path, sites);
  }
  return sites;
}

/** In a list of ids, one that takes another's place is a departure and an arrival at once. */
const isExchange = ({ kind, part }: Site): boolean =>
  kind === "list" && !part.inside && typeof part.before === "string" && typeof part.after === "string";

/** Records of two sorts may share an id, and values of any sort a field's name. */
function isSameItem(left: Site, came: Site): boolean {
  const [before, after] = [left.part.before, came.part.after];
  if (!kindOf(before)) return !hasKeys(left.kind) && left.kind === came.kind && Object.is(before, after);
  if (before === after) return true;
  const names = (item: unknown): string => String(Object.keys(item as object).sort());
  return idOf(before) !== undefined && idOf(before) === idOf(after) && names(before) === names(after);
}

function pairsIn(sites: Site[]): [left: Site, came: Site][] {
  const arrivals = new Map<unknown, Site[]>();
  for (const site of sites) {
    const { part, path } = site;
    const came = isExchange(site) ? { ...site, path: [...path.slice(0, -1), part.after] } : part.from < 0 && site;
    if (came && !arrivals.get(came.path.at(-1))?.push(came)) arrivals.set(came.path.at(-1), [came]);
  }
  return sites.flatMap((left): [Site, Site][] => {
    const candidates = left.part.to < 0 || isExchange(left) ? arrivals.get(left.part.key) : undefined;
    const [came, ...others] = candidates?.filter((came) => isSameItem(left, came)) ?? [];
    return came && !others.length ? [[left, came]] : [];
  });
}

export const movesIn = (delta: Delta | undefined): Move[] =>
  delta ? pairsIn(sitesOf(delta)).map(([left, came]) => ({ from: left.path, to: came.path })) : [];

/**
 * `merge`, but a change to an item reaches it where the other side has put it, and an item that the change moves takes
 * the other side's edits along.
 *
 * @param detours - The moves that the other side has made.
 */
export function mergeWithMoves(delta: Delta, theirs: unknown, rules: Rules, detours: readonly Move[] = []): unknown {
  if (Object.is(theirs, delta.before)) return delta.after;
  const sites = sitesOf(delta);
  const moves = pairsIn(sites);
  const departures = new Set<Delta>(moves.map(([left]) => left.part));
  /** The other side's form of each item that was found elsewhere. */
  const found = new Map<Delta, unknown>();
  let state = theirs;

  for (const site of detours.length ? sites : []) {
    const { part, path } = site;
    const place = part.from < 0 ? undefined : whereIs(state, path, detours);
    if (!place) continue;
    const item = valueAt(state, place);
    if (!isExchange(site)) found.set(part, item);
    state = withValueAt(state, place, departures.has(part) || isExchange(site) ? ABSENT : merge(part, item, rules));
  }

  const decide: Rules["decide"] = (part, other) =>
    found.has(part) ? other : departures.has(part) ? part.after : rules.decide(part, other);
  state = merge(delta, state, { ...rules, decide });

  for (const [left, came] of moves) {
    const item = kindOf(left.part.before) ? (found.get(left.part) ?? valueAt(theirs, left.path)) : ABSENT;
    if (item === ABSENT || item === left.part.before) continue;
    const edit = diff(left.part.before, came.part.after);
    state = withValueAt(state, came.path, edit ? merge(edit, item, rules) : item);
  }
  return state;
}

/** Where an item is, if these moves have taken it away from this path. */
function whereIs(state: unknown, path: Path, detours: readonly Move[]): Path | undefined {
  const trail = detours.filter(({ from }) => Object.is(from.at(-1), path.at(-1)));
  if (!trail.some(({ from }) => isSamePath(from, path)) || valueAt(state, path) !== ABSENT) return undefined;
  return trail.find(({ to }) => valueAt(state, to) !== ABSENT)?.to;
}
