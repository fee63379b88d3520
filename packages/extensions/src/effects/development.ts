// The entry point under the `development` export condition: the same effects, with warnings.
import { checks } from "../changes/checks.js";
import { warnOfDoubledItem } from "../changes/doubled-item.js";
import { addOptimisticWarnings } from "../optimistic/development.js";

checks.reverted = warnOfDoubledItem;
addOptimisticWarnings();

export * from "./index.js";
