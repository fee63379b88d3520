/** Gives the error for a wrong argument or option its `code`, by which programs and the manual know it. */
export const invalidOption = (error: Error): Error => Object.assign(error, { code: "invalid-option" });
