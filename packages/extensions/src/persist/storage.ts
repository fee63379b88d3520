import { ignore } from "../shared/values.js";
import type { PersistStorage } from "./types.js";

/** Stands in where the platform has no such storage, as on a server. `persist` does nothing with it. */
export const absentStorage: PersistStorage = { getItem: () => null, setItem: ignore, removeItem: ignore };

export const isStorage = (value: unknown): value is PersistStorage =>
  ["getItem", "setItem", "removeItem"].every(
    (method) => typeof (value as Record<string, unknown> | undefined)?.[method] === "function",
  );

/** Throws where the browser blocks it. */
export function defaultStorage(): PersistStorage | undefined {
  const storage: unknown = globalThis.localStorage;
  if (storage === null) throw new Error("localStorage is turned off");
  // Some versions of Node have a `localStorage` with no methods.
  return isStorage(storage) ? storage : undefined;
}
