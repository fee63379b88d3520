// Fails a Node test file that has passed although an assertion failed. See `record.js`.
import { AssertionError } from "node:assert";
import { SWALLOWED, recordErrorsOf } from "./record.js";

const errors = recordErrorsOf(AssertionError);

process.on("exit", () => {
  if (!errors.length || process.exitCode) return;
  console.error(`${SWALLOWED}:`, errors[0]);
  process.exitCode = 1;
});
