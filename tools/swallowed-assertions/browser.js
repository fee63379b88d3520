// Fails a browser test that has passed although an assertion failed. See `record.js`.
import { AssertionError } from "chai";
import { SWALLOWED, recordErrorsOf } from "./record.js";

const errors = recordErrorsOf(AssertionError);

globalThis.afterEach(function () {
  const [error] = errors.splice(0);
  if (!error || this.currentTest.state !== "passed") return;
  error.message = `${SWALLOWED}, in "${this.currentTest.title}": ${error.message}`;
  throw error;
});
