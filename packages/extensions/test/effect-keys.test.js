// The options `key` and `debounce`, and what `abort` and `reset` leave behind.
import { expect } from "chai";
import { effect } from "lumenflux/effects";
import { collect, deferred, nextTask, until } from "./setup.js";

const IDLE = { status: "idle", value: undefined, error: undefined };

function manual(options) {
  const runs = [];
  const run = effect((input, { signal }) => runs[runs.push({ input, signal, ...deferred() }) - 1].promise, {
    onError() {},
    ...options,
  });
  return { run, runs, inputs: () => runs.map(({ input }) => input) };
}

const byLetter = { key: (input) => input[0] };

describe("an effect's key", () => {
  it("keeps each concurrency to the calls of one key", () => {
    const outcomes = ["latest", "queue", "ignore"].map((concurrency) => {
      const { run, runs } = manual({ ...byLetter, concurrency });
      for (const input of ["a1", "b1", "a2"]) run(input);
      return runs.flatMap(({ input, signal }) => (signal.aborted ? [] : input)).join();
    });
    expect(outcomes).to.eql(["b1,a2", "a1,b1", "a1,b1"]);
  });

  it("has a state of its own, and tells only its own subscribers", async () => {
    const { run, runs } = manual(byLetter);
    const [a, b] = ["a", "b"].map((key) => collect(run.at(key).subscribeTo.All));
    run("a");
    run("b");
    runs[0].resolve("A");
    await nextTask();
    expect(run.getSnapshot().status).to.equal("pending");
    runs[1].reject("No");
    await nextTask();
    expect(a).to.eql([
      { ...IDLE, status: "pending" },
      { ...IDLE, status: "success", value: "A" },
    ]);
    expect(b).to.eql([
      { ...IDLE, status: "pending" },
      { ...IDLE, status: "error", error: "No" },
    ]);
    expect(run.at("a")).to.equal(run.at("a"));
  });

  it("is forgotten beyond 1,000, unless it has a call or a subscriber", async () => {
    const run = effect((key) => (key === "busy" ? deferred().promise : key), { key: (key) => key });
    const [old, followed] = [run.at("old"), run.at("followed")];
    followed.subscribeTo.All(() => {});
    run("busy");
    for (const key of ["old", "followed", ...Array(1000).keys()]) await run(key);
    const statuses = [old, followed, run.at("busy"), run.at(0)].map((source) => source.getSnapshot().status);
    expect(statuses).to.eql(["idle", "success", "pending", "success"]);
    await run("old");
    expect(old.getSnapshot().value).to.equal("old");
  });
});

describe("an effect's debounce", () => {
  for (const concurrency of ["latest", "queue", "parallel", "ignore"]) {
    it(`runs the last of several calls for each key, and is pending meanwhile: ${concurrency}`, async () => {
      const { run, inputs } = manual({ ...byLetter, concurrency, debounce: 1 });
      const [first] = ["a1", "b1", "a2"].map((input) => run(input));
      expect([inputs(), run.getSnapshot().status]).to.eql([[], "pending"]);
      expect(await first).to.equal(undefined);
      await until(() => inputs().includes("a2"));
      expect(inputs()).to.eql(["b1", "a2"]);
    });
  }

  it("aborts a stale run at the call, not after the wait", async () => {
    const { run, runs } = manual({ debounce: 1 });
    run("a");
    await until(() => runs.length);
    run("b");
    expect(runs[0].signal.aborted).to.equal(true);
  });

  it("runs nothing after an abort", async () => {
    const { run, inputs } = manual({ ...byLetter, debounce: 1 });
    run("a");
    run.abort();
    run("b");
    await until(() => inputs().length);
    expect(inputs()).to.eql(["b"]);
  });
});

describe("after a result and a failure", () => {
  async function used() {
    const { run, runs } = manual(byLetter);
    run("a");
    run("b");
    runs[0].resolve("A");
    runs[1].reject("No");
    await nextTask();
    return { run, states: () => [run, run.at("a"), run.at("b")].map((source) => source.getSnapshot()) };
  }

  it("abort clears the failure, and keeps the result", async () => {
    const { run, states } = await used();
    run.abort();
    expect(states()).to.eql([{ ...IDLE, value: "A" }, { ...IDLE, status: "success", value: "A" }, IDLE]);
  });

  it("reset clears both, and aborts", async () => {
    const { run, states } = await used();
    const call = run("a");
    run.reset();
    expect([await call, states()]).to.eql([undefined, [IDLE, IDLE, IDLE]]);
  });
});

it("an effect refuses wrong options, and at() without a key", () => {
  for (const wrong of [
    { debounce: -1 },
    { debounce: "5" },
    { debounce: Infinity },
    { key: "id" },
    { optimistic: {} },
    { optimistic: async () => {} },
  ]) {
    expect(() => effect(() => {}, wrong)).to.throw(new RegExp(`as ${Object.keys(wrong)[0]}`));
  }
  expect(() => effect(() => {}, { id: "save" }).at(1)).to.throw('Effect "save" needs the option key');
});
