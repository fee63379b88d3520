// The entry point under the `development` export condition: the same history, with warnings.
import { checks } from "../changes/checks.js";
import { warnOfDoubledItem } from "../changes/doubled-item.js";

checks.reverted = warnOfDoubledItem;

export * from "./index.js";
