let advise: ((message: string) => string) | undefined;

/** The `development` entry point installs its longer advice here. */
export function setAdviser(adviser: (message: string) => string): void {
  advise = adviser;
}

export const createError = (message: string, options?: ErrorOptions): Error =>
  new Error(advise?.(message) ?? message, options);

export const storeError = (id: string, problem: string, options?: ErrorOptions): Error =>
  createError(`Store "${id}" ${problem}`, options);
