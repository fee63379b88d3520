import { addCode } from "../../../common/dist/values.js";

type ErrorCode =
  | "already-registered"
  | "invalid-option"
  | "other-dispatcher"
  | "storage-failed"
  | "uncloneable-input"
  | "unknown-mutation";

export const withCode: (code: ErrorCode, error: Error) => Error = addCode;

/** The error for an argument or option that is of the wrong type or out of range. */
export const invalidOption = (message: string, Kind: ErrorConstructor = TypeError): Error =>
  withCode("invalid-option", new Kind(message));
