import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { setImmediate } from "node:timers/promises";
import { schedule } from "../runner/schedule.js";

/** Schedules jobs that run until the test ends them. */
function start(jobs, options) {
  const running = new Map();
  const started = [];
  function run({ name }) {
    started.push(name);
    return new Promise((resolve) => running.set(name, resolve));
  }
  return {
    started,
    results: schedule(jobs, { lanes: 2, run, onEnd() {}, ...options }),
    async end(name, passed = true) {
      running.get(name)({ passed });
      await setImmediate();
    },
  };
}

describe("the schedule", () => {
  it("starts the longest jobs first, and another when a lane is free", async () => {
    const { started, end } = start([{ name: "a" }, { name: "b", seconds: 1 }, { name: "c", seconds: 9 }]);
    assert.deepEqual(started, ["c", "b"]);
    await end("b");
    assert.deepEqual(started, ["c", "b", "a"]);
  });

  it("runs a build once, before the jobs that need it and beside those that do not", async () => {
    const needs = { name: "build" };
    const { started, end } = start([{ name: "a", needs, seconds: 9 }, { name: "b", needs }, { name: "c" }]);
    await end("c");
    assert.deepEqual(started, ["build", "c"]);
    await end("build");
    assert.deepEqual(started, ["build", "c", "a", "b"]);
  });

  it("fails the jobs whose build has failed, and runs the others", async () => {
    const jobs = [{ name: "a", needs: { name: "build" } }, { name: "b" }];
    const { started, end, results } = start(jobs, { lanes: 1 });
    await end("build", false);
    await end("b");
    const [a, b] = jobs.map(Map.prototype.get, await results);
    assert.deepEqual([started, a.passed, b.passed], [["build", "b"], false, true]);
    assert.match(a.output, /because build failed/);
  });

  it("keeps jobs with one lock apart, and leaves no lane idle for it", async () => {
    const { started, end } = start([{ name: "a", lock: "x" }, { name: "b", lock: "x" }, { name: "c" }]);
    await end("c");
    assert.deepEqual(started, ["a", "c"]);
    await end("a");
    assert.deepEqual(started, ["a", "c", "b"]);
  });

  it("starts no job after an abort", async () => {
    const controller = new AbortController();
    const { started, end, results } = start([{ name: "a" }, { name: "b" }], { lanes: 1, signal: controller.signal });
    controller.abort();
    await end("a");
    assert.deepEqual([started, (await results).size], [["a"], 1]);
  });
});
