// What the `development` entry points need of this folder.
import { journalChecks } from "./journal.js";
import { warnOfMisjudged } from "./warnings/misjudged.js";
import { rememberCycle } from "./warnings/pending.js";

export { pendingChanges } from "./warnings/pending.js";

export function addOptimisticWarnings(): void {
  journalChecks.committed = (dispatcher, record, pending) => {
    rememberCycle(dispatcher, record, pending);
    for (const rejected of record.takesBack ?? []) warnOfMisjudged(dispatcher, rejected, record);
  };
}
