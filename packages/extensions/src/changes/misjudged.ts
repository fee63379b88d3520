// A take-back goes by values, and runs no handler again. So it misjudges two later changes: one that has added to the
// refused number, and one that has written the refused value once more. Only their payloads give them away.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { idOf } from "../../../common/dist/paths/align.js";
import { ABSENT, contentsOf, kindOf } from "../../../common/dist/paths/containers.js";
import { diff, type Delta } from "../../../common/dist/paths/diff.js";
import { isSamePath, type Path } from "../../../common/dist/paths/places.js";
import { quietly } from "../shared/values.js";
import { textOfPath, warn } from "../shared/warn.js";
import { changesOf, type Change } from "./change.js";
import { takeLaterCycles } from "./pending.js";

/** A place that a change has set whole. */
interface Leaf extends Delta {
  readonly path: Path;
  /** The id of the innermost record on its path. */
  readonly owner: unknown;
}

type Action = Pick<CycleRecord, "type" | "payload">;

/** How many places of a change are looked at, and how many values of a payload. */
const MAX_LEAVES = 100;
const MAX_VALUES = 1000;
/** A number above this is most likely a time. */
const MAX_AMOUNT = 1e11;
/** A counter under such a name only has to rise. */
const SERIAL = /(^id|Id|ID|_id|[vV]ersion|[rR]evision|[sS]eq|[sS]equence)$/;

function leavesOf(delta: Delta | undefined, leaves: Leaf[] = [], path: Path = [], outer?: unknown): Leaf[] {
  if (!delta || leaves.length === MAX_LEAVES) return leaves;
  const { before, after, inside } = delta;
  const owner = idOf(after === ABSENT ? before : after) ?? outer;
  if (!inside) leaves.push({ before, after, path, owner });
  for (const part of inside ?? []) leavesOf(part, leaves, [...path, part.key], owner);
  return leaves;
}

const actionsOf = (record: CycleRecord): Action[] => (record.origin === "action" ? (record.steps ?? [record]) : []);

/** What the payloads of a cycle hold, each value with its key. */
function entriesOf(record: CycleRecord): [key: unknown, value: unknown][] {
  const entries = actionsOf(record).map(({ payload }): [unknown, unknown] => [undefined, payload]);
  for (const [, container] of entries) {
    if (!kindOf(container)) continue;
    const { keys, values } = contentsOf(container);
    values.slice(0, Math.max(0, MAX_VALUES - entries.length)).forEach((value, at) => entries.push([keys[at], value]));
  }
  return entries;
}

const changeIn = (record: CycleRecord, id: string): Change | undefined =>
  changesOf(record).find((change) => change.id === id);

/** Whether a number has moved by 1 or by an amount from the payload, and was not itself given there. */
function isStep({ before, after }: Leaf, record: CycleRecord): boolean {
  if (typeof before !== "number" || typeof after !== "number" || record.origin !== "action") return false;
  const given = entriesOf(record).flatMap(([, value]) => (typeof value === "number" ? value : []));
  return !given.includes(after) && [1, ...given].some((by) => before + by === after || before - by === after);
}

function warnOfKeptAmount(
  dispatcher: Dispatcher,
  id: string,
  type: string,
  leaves: Leaf[],
  later: CycleRecord[],
): void {
  const numbers = leaves.filter(
    ({ after, path }) => typeof after === "number" && after < MAX_AMOUNT && !SERIAL.test(textOfPath(path.slice(-1))),
  );
  if (!numbers.length) return;
  const laterLeaves = later.flatMap((record) =>
    leavesOf(changeIn(record, id)?.made.delta).map((leaf) => ({ leaf, record })),
  );
  for (const { path } of numbers) {
    const writes = laterLeaves.filter(({ leaf }) => isSamePath(leaf.path, path));
    if (!writes.length || !writes.every(({ leaf, record }) => isStep(leaf, record))) continue;
    const message =
      `keeps the amount of the refused "${type}" in ${textOfPath(path)}, as "${writes[0]!.record.type}" has counted ` +
      "on from it. Keep the items in the state, and derive() their total.";
    return warn(dispatcher, "kept-amount", id, message);
  }
}

/** Whether the payloads name this place's record, and give the value that it has got. */
function asksFor({ after, path, owner }: Leaf, entries: [unknown, unknown][]): boolean {
  const gives = (wanted: unknown): boolean => entries.some(([, value]) => Object.is(value, wanted));
  if (owner !== undefined && !gives(owner)) return false;
  if (after === ABSENT) return gives(path.at(-1));
  return entries.some(([key, value]) => (key === path.at(-1) || typeof value !== "boolean") && !diff(value, after));
}

function warnOfUnseenWrite(
  dispatcher: Dispatcher,
  id: string,
  refused: CycleRecord,
  leaves: Leaf[],
  later: CycleRecord[],
): void {
  const isRepeat = ({ type, payload }: Action): boolean =>
    actionsOf(refused).some((first) => first.type === type && !diff(first.payload, payload));
  for (const record of later) {
    const change = changeIn(record, id);
    if (change?.made.delta || change?.repeats || !record.stores.some((store) => store.id === id)) continue;
    const entries = entriesOf(record);
    const leaf = actionsOf(record).some(isRepeat) ? leaves[0] : leaves.find((leaf) => asksFor(leaf, entries));
    if (!leaf) continue;
    const message =
      `has had ${textOfPath(leaf.path)} taken back with the refused "${refused.type}", though "${record.type}" has ` +
      "since asked for the same value: a write that changes nothing cannot be seen. Load the server's value in onError.";
    return warn(dispatcher, "unseen-write", id, message);
  }
}

/** To be called once a cycle has been taken back. */
export function warnOfMisjudged(dispatcher: Dispatcher, refused: CycleRecord, takeBack: CycleRecord): void {
  const later = takeLaterCycles(refused);
  if (!later.length) return;
  // A getter may throw, or a proxy be revoked.
  quietly(() => {
    for (const { id, made } of changesOf(refused)) {
      const leaves = leavesOf(made.delta);
      warnOfKeptAmount(dispatcher, id, refused.type, leaves, later);
      const wentBack = leavesOf(changeIn(takeBack, id)?.made.delta);
      const undone = leaves.filter(({ path }) => wentBack.some((other) => isSamePath(other.path, path)));
      warnOfUnseenWrite(dispatcher, id, refused, undone, later);
    }
  });
}
