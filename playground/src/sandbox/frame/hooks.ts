import type { Dispatcher } from "lumenflux";

/** How modules inside the frame reach its script. */
export interface Hooks {
  /** The project's modules are about to run. */
  onEvaluate(): void;
  onDispatcher(dispatcher: Dispatcher): void;
}

export const HOOKS = "__lumenHooks";
