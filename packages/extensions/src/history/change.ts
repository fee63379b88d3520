// A change is kept as two whole states, which share all that it left alone, and is read field by field.
import { shallowEqual } from "lumenflux";
import { hasFields, type Fields } from "../shared/values.js";

export interface Change {
  before: unknown;
  after: unknown;
}

/** The changes of one step, by store id. */
export type Step = Map<string, Change>;

const differsIn = (before: Fields, after: Fields, field: string): boolean =>
  Object.hasOwn(before, field) !== Object.hasOwn(after, field) || !shallowEqual(before[field], after[field]);

/** The top-level fields that differ, or `undefined` if the state has no fields and so changes as a whole. */
function fieldsOf({ before, after }: Change): string[] | undefined {
  if (!hasFields(before) || !hasFields(after)) return undefined;
  return Object.keys({ ...before, ...after }).filter((field) => differsIn(before, after, field));
}

export function isEmpty(change: Change): boolean {
  return shallowEqual(change.before, change.after) || fieldsOf(change)?.length === 0;
}

/** Whether taking back one of these changes would disturb the other. */
export function overlap(first: Change, second: Change): boolean {
  const [some, others] = [fieldsOf(first), fieldsOf(second)];
  if (!some || !others) return true;
  const touched = new Set(some);
  return others.some((field) => touched.has(field));
}

/** `state` with the change taken back. Fields that the change did not set stay as they are in `state`. */
export function revert(state: unknown, change: Change): unknown {
  const fields = Object.is(state, change.after) ? undefined : fieldsOf(change);
  if (!fields || !hasFields(state)) return change.before;
  const before = change.before as Fields;
  const entries = new Map(Object.entries(state));
  for (const field of fields) {
    if (Object.hasOwn(before, field)) entries.set(field, before[field]);
    else entries.delete(field);
  }
  return Object.fromEntries(entries);
}

/** Makes `later` a part of `step`. */
export function extend(step: Step, later: Step): void {
  for (const [id, { before, after }] of later) {
    const earlier = step.get(id);
    const change = { before: earlier ? revert(before, earlier) : before, after };
    if (isEmpty(change)) step.delete(id);
    else step.set(id, change);
  }
}
