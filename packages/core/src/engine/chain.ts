// Ends a chain of jobs that keep sending each other, which would otherwise freeze the page.
import { createError } from "../errors.js";

export const MAX_CHAIN = 10_000;

/** Whether a job at this depth fails unrun. An error handler may answer with an action, so cuts recur. */
export const isCutAt = (depth: number): boolean => depth > MAX_CHAIN && depth % (MAX_CHAIN + 1) === 0;

export const chainError = (type: string): Error =>
  createError("endless-chain", `Action "${type}" ends a chain of over ${MAX_CHAIN} actions`);
