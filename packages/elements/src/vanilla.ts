export { dispatcherContext } from "./context.js";
export { ControllerHost, type ControllerHostElement } from "./controller-host.js";
export { DispatcherProvider } from "./dispatcher-provider.js";
export { local } from "./local/local.js";
export { scoped } from "./scoped.js";
export { StoreController, type StoreControllerOptions } from "./store-controller.js";
