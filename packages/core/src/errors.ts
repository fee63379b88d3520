import { addCode } from "../../common/dist/values.js";

/** The `code` of each error that the core makes. Programs and the manual go by these, so none is ever renamed. */
export type ErrorCode =
  | "already-registered"
  | "async-handler"
  | "async-transaction"
  | "circular-wait"
  | "endless-chain"
  | "error-handler-threw"
  | "init-failed"
  | "invalid-action"
  | "invalid-definition"
  | "invalid-entries"
  | "invalid-id"
  | "invalid-option"
  | "invalid-states"
  | "not-a-class-store"
  | "not-a-helper"
  | "not-a-source"
  | "not-a-store"
  | "not-ready"
  | "not-registered"
  | "other-copy"
  | "other-dispatcher"
  | "repeated-hot-reload"
  | "timeout"
  | "undeclared-event"
  | "unknown-action"
  | "unknown-event"
  | "unknown-store";

/** What to do about each error. The `development` entry point fills this in. */
export const advice: Partial<Record<ErrorCode, string>> = {};

export const createError = (code: ErrorCode, message: string, options?: ErrorOptions): Error =>
  addCode(code, new Error(advice[code] ? `${message}. ${advice[code]}` : message, options));

export const storeError = (code: ErrorCode, id: string, problem: string, options?: ErrorOptions): Error =>
  createError(code, `Store "${id}" ${problem}`, options);
