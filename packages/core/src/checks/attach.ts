// The checks of the `development` build. They only look: none throws, changes a cycle or reaches `onError`.
import type { Engine } from "../engine/model.js";
import { addMonitor } from "../monitors/attach.js";
import { checkChangesInPlace } from "./changed-in-place.js";
import { checkServersIds } from "./generated-id.js";
import { checkHeldQueue } from "./held-queue.js";
import { checkRestoreOverSaved } from "./restored-over-saved.js";
import { checkEventNames } from "./shared-event.js";
import { checkSharedNames } from "./shared-name.js";
import { checkSharedThis } from "./shared-this.js";
import { checkStaleWrites } from "./stale-write.js";
import { checkUnhandled } from "./unhandled-action.js";
import { createWarn } from "./warn.js";

export function attachChecks(engine: Engine): void {
  const warn = createWarn();
  const ofStores = [checkChangesInPlace(engine, warn), checkStaleWrites(warn), checkSharedThis(warn)];
  engine.onRegistered = (store) => {
    for (const { watch } of ofStores) watch(store);
    checkEventNames(warn, store);
  };
  engine.onHydrate = (ids) => checkServersIds(warn, [...ids]);
  const ofCycles = [checkHeldQueue(warn), checkUnhandled(warn), checkSharedNames(warn), checkRestoreOverSaved(warn)];
  for (const monitor of [...ofStores.map(({ monitor }) => monitor), ...ofCycles]) addMonitor(engine, monitor);
}
