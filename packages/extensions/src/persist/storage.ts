// Finding the storage, and what is known about the built-in ones.
import { ignore } from "../shared/values.js";
import type { PersistStorage } from "./types.js";

/** Stands in where the platform has no such storage, as on a server. `persist` does nothing with it. */
export const absentStorage: PersistStorage = { getItem: () => null, setItem: ignore, removeItem: ignore };

/** Notes, at once, a text that is being written over one of the texts in `over`, in case that write is dropped. */
export type LeaveNote = (key: string, text: string, over: readonly (string | null)[]) => void;

/** What `indexedDBStorage` has made. */
export const databases = /* @__PURE__ */ new WeakMap<PersistStorage, { name: string; leaveNote: LeaveNote }>();

export const isStorage = (value: unknown): value is PersistStorage =>
  ["getItem", "setItem", "removeItem"].every(
    (method) => typeof (value as Record<string, unknown> | undefined)?.[method] === "function",
  );

export const isWebStorage = (value: unknown): boolean => typeof Storage === "function" && value instanceof Storage;

/**
 * Node and Deno have Web Storage too, but one for the whole process and so for all requests. A server's stand-in for
 * the document has no window.
 */
export const isSharedByRequests = (storage: unknown): boolean =>
  isWebStorage(storage) && !globalThis.document?.defaultView;

/** Throws where the browser blocks it. */
export function defaultStorage(): PersistStorage | undefined {
  const storage: unknown = globalThis.localStorage;
  if (storage === null) throw new Error("localStorage is turned off");
  // Some versions of Node have a `localStorage` with no methods.
  return isStorage(storage) ? storage : undefined;
}
