/** Programs and the manual go by an error's `code`, so none is ever renamed. */
export const invalidArgument = (message: string): Error =>
  Object.assign(new TypeError(message), { code: "invalid-option" });
