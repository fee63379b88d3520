export { bind } from "./bind/bind.js";
export { dispatcherContext } from "./context.js";
export { DispatcherProvider } from "./dispatcher-provider.js";
export { local } from "./local/local.js";
export { scoped } from "./scoped.js";
export { StoreController, type StoreControllerOptions } from "./store-controller.js";
export { watch } from "./watch.js";
