import { entryAt, pathStep } from "./summary.js";
import { entryCount, sameOutline, type Value } from "./value.js";

/** An addition has no `before`, and a removal no `after`. */
export interface Change {
  path: string;
  before?: Value;
  after?: Value;
}

export interface Diff {
  changes: Change[];
  /** Whether it stopped early, so that there may be more. */
  partial: boolean;
}

const MAX_CHANGES = 100;
/** Values share children, so a small file can describe a tree too large to walk. */
const MAX_STEPS = 100_000;
/** The key of a map has to be put into words first. */
const STEPS_PER_MAP_KEY = 10;

/** A container's entries by name. Keys of a map that read alike are numbered. */
function entriesOf(value: Value): Map<string, Value> {
  const entries = new Map<string, Value>();
  for (let index = 0; index < entryCount(value); index++) {
    const [name, child] = entryAt(value, index);
    entries.set(entries.has(name) ? `${name} #${index}` : name, child);
  }
  return entries;
}

/** The deepest places at which two values differ. */
export function diff(from: Value, to: Value): Diff {
  const changes: Change[] = [];
  let steps = 0;
  const stopped = (): boolean => steps > MAX_STEPS || changes.length > MAX_CHANGES;

  function equal(a: Value, b: Value): boolean {
    if (a === b || a.kind === "skipped" || b.kind === "skipped") return true;
    steps += 1 + (a.keys?.length ?? 0);
    if (stopped() || !sameOutline(a, b)) return false;
    return (a.children ?? []).every((child, index) => equal(child, b.children![index]!));
  }

  /** Items are matched from both ends, so that one insertion or removal is one change. */
  function compareLists(path: string, before: readonly Value[], after: readonly Value[]): void {
    const shorter = Math.min(before.length, after.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && equal(before[head]!, after[head]!)) head++;
    while (head + tail < shorter && equal(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++;
    const at = (list: readonly Value[], index: number): Value | undefined =>
      index < list.length - tail ? list[index] : undefined;
    for (let index = head; index < Math.max(before.length, after.length) - tail; index++) {
      compare(`${path}[${index}]`, at(before, index), at(after, index));
    }
  }

  function compareEntries(path: string, before: Value, after: Value): void {
    const [old, next] = [entriesOf(before), entriesOf(after)];
    steps += (next.size + old.size) * (after.kind === "map" ? STEPS_PER_MAP_KEY : 1);
    for (const name of new Set([...next.keys(), ...old.keys()])) {
      const [a, b] = [old.get(name), next.get(name)];
      if (a !== b) compare(path + pathStep(after, name), a, b);
    }
  }

  function compare(path: string, before: Value | undefined, after: Value | undefined): void {
    if (stopped() || before === after) return;
    if (!before?.children || !after?.children || before.kind !== after.kind || after.kind === "error") {
      if (!before || !after || (!equal(before, after) && !stopped())) changes.push({ path, before, after });
      return;
    }
    const found = changes.length;
    if (after.keys || after.kind === "map") compareEntries(path, before, after);
    else compareLists(path, before.children, after.children);
    // Past the captured entries, only the heading can tell of a change.
    const resized = before.text !== after.text || before.omitted !== after.omitted;
    if (resized && changes.length === found && !stopped()) changes.push({ path, before, after });
  }

  compare("", from, to);
  return { changes: changes.slice(0, MAX_CHANGES), partial: stopped() };
}
