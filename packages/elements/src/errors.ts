import { addCode } from "../../common/dist/values.js";

type ErrorCode = "not-scopable" | "provider-out-of-reach" | "unknown-event";

export const withCode: (code: ErrorCode, error: Error) => Error = addCode;
