// The entry point under the `development` export condition: the same, with a `StoreController` that checks its use.
export * from "../lit.js";
export { StoreController } from "./store-controller.js";
