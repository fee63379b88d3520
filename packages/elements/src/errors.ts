import { addCode } from "../../common/dist/values.js";

type ErrorCode = "not-a-control" | "not-a-source" | "not-scopable" | "provider-out-of-reach" | "unknown-event";

export const withCode: (code: ErrorCode, error: Error) => Error = addCode;
