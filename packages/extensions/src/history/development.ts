// The entry point under the `development` export condition: the same history, with warnings.
import { checks } from "../changes/checks.js";
import { warnOfDoubles } from "../changes/doubles.js";

checks.reverting = warnOfDoubles;

export * from "./index.js";
