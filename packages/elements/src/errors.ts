/** Programs and the manual go by an error's `code`, so none is ever renamed. */
export const withCode = (code: "not-scopable" | "unknown-event", error: Error): Error => Object.assign(error, { code });
