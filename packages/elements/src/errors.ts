type ErrorCode = "not-scopable" | "provider-out-of-reach" | "unknown-event";

/** Programs and the manual go by an error's `code`, so none is ever renamed. */
export const withCode = (code: ErrorCode, error: Error): Error => Object.assign(error, { code });
