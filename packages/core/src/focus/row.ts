// The followed children of a place, side by side in arrays, so that a pass over thousands touches only those that have
// changed.
import { tryChildOf } from "./read.js";

export interface Row<Child> {
  readonly keys: readonly unknown[];
  /** There is none for an index that only fills a gap. */
  readonly children: readonly (Child | undefined)[];
  /** What was under each key at the last pass. */
  readonly values: unknown[];
  /** Whether the keys are 0, 1, 2 and so on, and each value is an object or missing. */
  isListOfRecords: boolean;
}

const isRecord = (value: unknown): boolean => typeof value === "object" || value === undefined;

/** Every index up to the highest, if that leaves few gaps. */
function asRange(keys: readonly unknown[]): number[] | undefined {
  const isNear = (key: unknown): key is number =>
    Number.isInteger(key) && (key as number) >= 0 && (key as number) < 4 * keys.length;
  if (!keys.every(isNear)) return undefined;
  return Array.from({ length: keys.reduce((highest, key) => Math.max(highest, key)) + 1 }, (_, index) => index);
}

export function createRow<Child extends { compared: unknown }>(followed: ReadonlyMap<unknown, Child>): Row<Child> {
  const listed = [...followed.keys()];
  const range = asRange(listed);
  const keys = range ?? listed;
  const children = keys.map((key) => followed.get(key));
  const values = children.map((child) => child?.compared);
  return { keys, children, values, isListOfRecords: !!range && values.every(isRecord) };
}

/**
 * Nearly all the time of a change in a long array is spent here. Between objects `===` means `Object.is`, and with four
 * to a turn the loop takes a third of the time. It may stop up to three places early.
 */
function skipSame(list: unknown[], values: unknown[], from: number): number {
  const last = values.length - 4;
  let at = from;
  while (
    at <= last &&
    list[at] === values[at] &&
    list[at + 1] === values[at + 1] &&
    list[at + 2] === values[at + 2] &&
    list[at + 3] === values[at + 3]
  ) {
    at += 4;
  }
  return at;
}

/** Calls back for each child whose value in `parent` is not the one of the last pass. */
export function forEachChange<Child>(
  row: Row<Child>,
  parent: unknown,
  visit: (child: Child, value: unknown) => void,
): void {
  const { keys, children, values } = row;
  const isList = Array.isArray(parent);
  for (let at = 0; at < keys.length; at++) {
    if (isList && row.isListOfRecords) at = skipSame(parent, values, at);
    if (at === keys.length) return;
    const child = children[at];
    const value = child || isList ? tryChildOf(parent, keys[at]) : undefined;
    if (Object.is(values[at], value)) continue;
    values[at] = value;
    row.isListOfRecords &&= isRecord(value);
    if (child) visit(child, value);
  }
}
