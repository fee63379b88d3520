// What every JavaScript host offers beyond the language, declared here because the core sees no DOM or Node types.
export interface Host {
  console: { error(...values: unknown[]): void };
  performance: { now(): number };
  setTimeout(callback: () => void, milliseconds: number): unknown;
  clearTimeout(timer: unknown): void;
}

export const host = globalThis as unknown as Host;
