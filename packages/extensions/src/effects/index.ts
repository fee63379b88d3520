export { effect } from "./effect.js";
export type { Effect, EffectOptions, EffectState } from "./types.js";
