// Random programs of two clients with an outbox each: toggles, counters, conditions, moves, a total in a following store,
// ids from the server, rejections, lost replies, pulls, pushes, discards and undo, in any order.
// For the long mode, set MODEL_RUNS (to 50000, say). MODEL_SEED tries other programs.
import assert from "node:assert/strict";
import { it } from "node:test";
import * as fc from "fast-check";
import { modelSetting } from "../../core/test-node/model/setting.js";
import { library } from "./outbox-model/library.js";
import { QUICK_RUNS, programs, run } from "./outbox-model/run.js";
import { controlTime } from "./outbox-model/time.js";

it("shows the confirmed state with the pending mutations applied, and ends equal to the server", async (test) => {
  controlTime();
  const numRuns = modelSetting("MODEL_RUNS", QUICK_RUNS);
  const totals = {};
  const property = fc.asyncProperty(programs, async (program) => {
    const counts = await run(program, library);
    for (const [name, count] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
  });
  await fc.assert(property, { numRuns, seed: modelSetting("MODEL_SEED", 1) });

  test.diagnostic(`In ${numRuns} programs: ${JSON.stringify(totals)}`);
  assert.equal(Object.keys(totals).length, 9);
  for (const [name, total] of Object.entries(totals)) assert.ok(total > numRuns / 20, `Too few ${name}.`);
});
