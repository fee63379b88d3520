import { originOf } from "lumenflux";

export type Fields = Record<string, unknown>;

export const ignore = (): void => {};

/** For work whose failure is no error. It gives `undefined` then. */
export function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** An object literal or a null-prototype object, from any realm: the kind of value that is handled field by field. */
export function hasFields(value: unknown): value is Fields {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What the extensions need of a store. A class store has no `ready`. */
export interface Store<State = unknown> {
  readonly id: string;
  readonly ready?: Promise<void>;
  getState(): State;
}

export const isRegistered = (store: Store): boolean => originOf(store) !== undefined;
