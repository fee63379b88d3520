// The entry point under the `development` export condition: the same effects, with warnings.
import { checks } from "../changes/checks.js";
import { warnOfDoubles } from "../changes/doubles.js";
import { warnOfMisjudged } from "../changes/misjudged.js";
import { noteCycle } from "../changes/pending.js";

checks.reverting = warnOfDoubles;
checks.recorded = (dispatcher, stakes, record) => {
  noteCycle(dispatcher, stakes, record);
  for (const refused of record.takesBack ?? []) warnOfMisjudged(dispatcher, refused, record);
};

export * from "./index.js";
