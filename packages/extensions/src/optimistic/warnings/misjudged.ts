// A take-back compares states, and runs no handler again. So it gets two kinds of later change wrong:
//
//   kept-amount    A adds 5 to a total of 0, B adds 1, and A is rejected. B has set the total to 6, so 6 stays.
//   unseen-write   A sets `done` to true, B sets it to true again, and A is rejected. B changed nothing, so it is lost.
//
// The states do not show either mistake, so these two warnings guess from the payloads.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { ABSENT, contentsOf, kindOf } from "../../../../common/dist/paths/containers.js";
import { diff, type Delta } from "../../../../common/dist/paths/diff.js";
import { idOf } from "../../../../common/dist/paths/identities.js";
import { isSamePath, type Path } from "../../../../common/dist/paths/places.js";
import { quietly } from "../../shared/values.js";
import { textOfPath, warn } from "../../shared/warn.js";
import { changesOf } from "../../changes/change.js";
import { entriesOf, findEntry } from "../cycle-entries.js";
import { takeLaterCycles } from "./pending.js";

/** A value that a change has replaced whole. */
interface Leaf extends Delta {
  readonly path: Path;
  /** The id of the innermost record on its path. */
  readonly recordId: unknown;
}

type Action = Pick<CycleRecord, "type" | "payload">;

/** How many leaves of a change are looked at, and how many values of a payload. */
const MAX_LEAVES = 100;
const MAX_VALUES = 1000;
/** A number above this is most likely a time. */
const MAX_AMOUNT = 1e11;
/** A number under such a name only has to rise, so a kept amount does no harm. */
const SERIAL = /(^id|Id|ID|_id|[vV]ersion|[rR]evision|[sS]eq|[sS]equence)$/;

function leavesOf(delta: Delta | undefined, leaves: Leaf[] = [], path: Path = [], outerId?: unknown): Leaf[] {
  if (!delta || leaves.length === MAX_LEAVES) return leaves;
  const { before, after, parts } = delta;
  const recordId = idOf(after === ABSENT ? before : after) ?? outerId;
  if (!parts) leaves.push({ before, after, path, recordId });
  for (const part of parts ?? []) leavesOf(part, leaves, [...path, part.key], recordId);
  return leaves;
}

const actionsOf = (record: CycleRecord): Action[] => (record.origin === "action" ? (record.steps ?? [record]) : []);

/** What the payloads of a cycle hold, each value with its key. */
function payloadValues(record: CycleRecord): [key: unknown, value: unknown][] {
  const pairs = actionsOf(record).map(({ payload }): [unknown, unknown] => [undefined, payload]);
  for (const [, container] of pairs) {
    if (!kindOf(container)) continue;
    const { keys, values } = contentsOf(container);
    values.slice(0, Math.max(0, MAX_VALUES - pairs.length)).forEach((value, at) => pairs.push([keys[at], value]));
  }
  return pairs;
}

/** Whether a number has changed by 1 or by an amount in the payload, and the payload does not hold the result. */
function isIncrement({ before, after }: Leaf, record: CycleRecord): boolean {
  if (typeof before !== "number" || typeof after !== "number" || record.origin !== "action") return false;
  const given = payloadValues(record).flatMap(([, value]) => (typeof value === "number" ? value : []));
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
    leavesOf(findEntry(entriesOf(record), id)?.original.delta).map((leaf) => ({ leaf, record })),
  );
  for (const { path } of numbers) {
    const writes = laterLeaves.filter(({ leaf }) => isSamePath(leaf.path, path));
    if (!writes.length || !writes.every(({ leaf, record }) => isIncrement(leaf, record))) continue;
    const message =
      `keeps the amount of the refused "${type}" in ${textOfPath(path)}, as "${writes[0]!.record.type}" has counted ` +
      "on from it. Keep the items in the state, and derive() their total.";
    return warn(dispatcher, "kept-amount", id, message);
  }
}

/** Whether the payloads hold the id of this leaf's record, and the leaf's new value. */
function asksFor({ after, path, recordId }: Leaf, pairs: [unknown, unknown][]): boolean {
  const gives = (wanted: unknown): boolean => pairs.some(([, value]) => Object.is(value, wanted));
  if (recordId !== undefined && !gives(recordId)) return false;
  if (after === ABSENT) return gives(path.at(-1));
  return pairs.some(([key, value]) => (key === path.at(-1) || typeof value !== "boolean") && !diff(value, after));
}

function warnOfUnseenWrite(
  dispatcher: Dispatcher,
  id: string,
  rejected: CycleRecord,
  leaves: Leaf[],
  later: CycleRecord[],
): void {
  const isRepeat = ({ type, payload }: Action): boolean =>
    actionsOf(rejected).some((first) => first.type === type && !diff(first.payload, payload));
  for (const record of later) {
    const entry = findEntry(entriesOf(record), id);
    if (entry?.original.delta || entry?.repeats || !record.stores.some((store) => store.id === id)) continue;
    const pairs = payloadValues(record);
    const leaf = actionsOf(record).some(isRepeat) ? leaves[0] : leaves.find((leaf) => asksFor(leaf, pairs));
    if (!leaf) continue;
    const message =
      `has had ${textOfPath(leaf.path)} taken back with the refused "${rejected.type}", though "${record.type}" has ` +
      "since asked for the same value: a write that changes nothing cannot be seen. Load the server's value in onError.";
    return warn(dispatcher, "unseen-write", id, message);
  }
}

/** To be called once a cycle has been taken back. */
export function warnOfMisjudged(dispatcher: Dispatcher, rejected: CycleRecord, takeBack: CycleRecord): void {
  const later = takeLaterCycles(rejected);
  if (!later.length) return;
  // A getter may throw, or a proxy be revoked.
  quietly(() => {
    for (const { storeId: id, delta } of changesOf(dispatcher, rejected)) {
      const leaves = leavesOf(delta);
      warnOfKeptAmount(dispatcher, id, rejected.type, leaves, later);
      const wentBack = leavesOf(changesOf(dispatcher, takeBack).find(({ storeId }) => storeId === id)?.delta);
      const undone = leaves.filter(({ path }) => wentBack.some((other) => isSamePath(other.path, path)));
      warnOfUnseenWrite(dispatcher, id, rejected, undone, later);
    }
  });
}
