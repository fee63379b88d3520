export { dispatcherContext } from "./context.js";
export { DispatcherProvider } from "./dispatcher-provider.js";
export { scoped } from "./scoped.js";
export { StoreController, type StoreControllerOptions } from "./store-controller.js";
export { watch } from "./watch.js";
