// What every JavaScript host offers beyond the language, declared here because the core sees no DOM or Node types.
declare const console: Record<"error" | "warn", (...values: unknown[]) => void>;
declare const performance: { now(): number };
declare function setTimeout(callback: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

export const logError = (owner: string, error: unknown): void => {
  try {
    // The id goes in as a value, because a first argument is read as a format string.
    console.error("%s:", owner, error);
  } catch {
    // Some test set-ups make the console throw, which must not stop the queue.
  }
};

export function logWarning(message: string): void {
  try {
    console.warn(message);
  } catch {
    // As in `logError`.
  }
}

export const now = (): number => performance.now();

/** Returns the function that cancels it. */
export function startTimer(callback: () => void, milliseconds: number): () => void {
  const timer = setTimeout(callback, milliseconds);
  return () => clearTimeout(timer);
}
