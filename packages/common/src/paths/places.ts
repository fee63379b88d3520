// Reading and replacing the value at a path, whose steps are the keys of parts.
import { identityOf } from "./align.js";
import { ABSENT, buildLike, contentsOf, hasKeys, kindOf, valueUnder, type Entry } from "./containers.js";

export type Path = readonly unknown[];

export const isSamePath = (one: Path, other: Path): boolean =>
  one.length === other.length && one.every((key, depth) => Object.is(key, other[depth]));

const indexIn = (container: unknown, keys: readonly unknown[], key: unknown): number =>
  keys.findIndex((other) => Object.is(hasKeys(kindOf(container)) ? other : identityOf(other), key));

function childOf(container: unknown, key: unknown): unknown {
  const kind = kindOf(container);
  if (hasKeys(kind)) return valueUnder(container, key);
  const items = kind ? contentsOf(container).values : [];
  const index = indexIn(container, items, key);
  return index < 0 ? ABSENT : items[index];
}

/** `ABSENT` if the path leads nowhere. */
export const valueAt = (state: unknown, path: Path): unknown => path.reduce(childOf, state);

/** A copy with this value at a path, if that is there. `ABSENT` takes the place out. */
export function withValueAt(state: unknown, path: Path, value: unknown): unknown {
  if (!path.length) return value;
  if (!kindOf(state)) return state;
  const { keys, values } = contentsOf(state);
  const place = indexIn(state, keys, path[0]);
  const entries = Array.from(values, (child, index): Entry => [
    keys[index],
    index === place ? withValueAt(child, path.slice(1), value) : child,
  ]);
  return place < 0
    ? state
    : buildLike(
        state,
        entries.filter(([, child]) => child !== ABSENT),
      );
}
