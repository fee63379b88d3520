// The entry point under the `development` export condition.
export * from "./index.js";
