export { Rejection } from "./errors.js";
export { createOutbox } from "./outbox.js";
export type { Outbox } from "./types.js";
