// Whether two changes, one made after the other, have set the same path.
import { identityOf } from "./align.js";
import { ABSENT, hasKeys, kindOf } from "./containers.js";
import type { Delta, Part } from "./diff.js";

const isInPlace = ({ from, to }: Part): boolean => from >= 0 && to >= 0;

/** The parts of two changes to one container that are about the same place. */
function* meetings(earlier: Delta, later: Delta): Generator<[Part, Part]> {
  const isKeyed = hasKeys(kindOf(later.before));
  const byKey = new Map<unknown, Part[]>();
  // A number or a string that takes another's place in a list is known by both values.
  const keysOf = ({ key, before, after }: Part): Set<unknown> =>
    new Set(isKeyed ? [key] : [before, after].filter((item) => item !== ABSENT).map(identityOf));
  for (const part of earlier.inside!) {
    for (const key of keysOf(part)) if (!byKey.get(key)?.push(part)) byKey.set(key, [part]);
  }
  const lengthOf = (list: unknown): unknown => (list as unknown[]).length;
  const isGrid = !isKeyed && lengthOf(earlier.after) === lengthOf(later.before);
  for (const other of later.inside!) {
    for (const part of [...keysOf(other)].flatMap((key) => byKey.get(key) ?? [])) {
      const isOverwritten = (cell: Part): boolean => isInPlace(cell) && !cell.inside && !kindOf(cell.before);
      // Two cells that hold the same value are still two cells.
      if (!(isGrid && isOverwritten(part) && isOverwritten(other) && part.to !== other.from)) yield [part, other];
    }
  }
}

/** A path counts for all that lies below it. Moving an item and editing it are different paths. */
export function overlaps(earlier: Delta, later: Delta): boolean {
  if (!earlier.inside || !later.inside || kindOf(earlier.after) !== kindOf(later.before)) return true;
  for (const [part, other] of meetings(earlier, later)) {
    if ((part.isMoved && other.isMoved) || overlaps(part, other)) return true;
  }
  return false;
}

/** Whether the later change has added or removed an item in which the earlier one has set a path. */
export function uproots(earlier: Delta, later: Delta): boolean {
  if (!earlier.inside || !later.inside) return false;
  const isKeyed = hasKeys(kindOf(later.before));
  for (const [part, other] of meetings(earlier, later)) {
    const isItem = !isKeyed || kindOf(other.before) || kindOf(other.after);
    if (isInPlace(other) ? uproots(part, other) : isItem) return true;
  }
  return false;
}
