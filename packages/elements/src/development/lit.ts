// The entry point under the `development` export condition: the same, with checks of how sources are used.
import { bind as uncheckedBind, watch as uncheckedWatch } from "../lit.js";
import { withSourceCheck } from "./sources.js";

export * from "../lit.js";
export { StoreController } from "./store-controller.js";
export const bind = /* @__PURE__ */ withSourceCheck("bind", uncheckedBind);
export const watch = /* @__PURE__ */ withSourceCheck("watch", uncheckedWatch);
