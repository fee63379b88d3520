import { expect } from "chai";
import { LitElement, html } from "lit";
import { derive, dispatcher as defaultDispatcher } from "lumenflux";
import { effect } from "lumenflux/effects";
import { StoreController } from "lumenflux/lit";
import { collect, deferred, nextTask, rejection, setup } from "./setup.js";

/** An effect whose runs the test finishes by hand, and which ignores its signal. */
function manual(options) {
  const context = setup();
  const runs = [];
  const results = [];
  const run = effect(
    (input, { signal }) => {
      runs.push({ input, signal, ...deferred() });
      return runs.at(-1).promise;
    },
    { dispatcher: context.dispatcher, onSuccess: (value) => results.push(value), ...options },
  );
  return { ...context, run, runs, results, status: () => run.getSnapshot().status };
}

describe("effect", () => {
  let unhandled;
  const onUnhandled = (event) => unhandled.push(event.reason);
  beforeEach(() => {
    unhandled = [];
    addEventListener("unhandledrejection", onUnhandled);
  });
  afterEach(async () => {
    await nextTask();
    await nextTask();
    removeEventListener("unhandledrejection", onUnhandled);
    expect(unhandled).to.eql([]);
  });

  it("goes from idle through pending to success, and resolves with the result", async () => {
    const { run, runs } = manual();
    const states = collect(run.subscribeTo.All);
    expect(run.getSnapshot()).to.eql({ status: "idle", value: undefined, error: undefined });
    const call = run("tea");
    expect(runs[0].input).to.equal("tea");
    runs[0].resolve(3);
    expect(await call).to.equal(3);
    expect(states).to.eql([
      { status: "pending", value: undefined, error: undefined },
      { status: "success", value: 3, error: undefined },
    ]);
    expect(run.getSnapshot()).to.equal(states[1]);
  });

  it("holds up no action, and has updated the store by the time the status changes", async () => {
    const counter = setup().counter("counter");
    const { run, runs } = manual({ onSuccess: counter.actions.add });
    const call = run();
    counter.actions.add(1);
    expect(counter.getSnapshot()).to.equal(1);
    const seen = collect((push) => run.subscribeTo.All(({ status }) => push([status, counter.getSnapshot()])));
    runs[0].resolve(10);
    await call;
    expect(seen).to.eql([["success", 11]]);
  });

  it("keeps the last value through a failure, and clears the error at the next call", async () => {
    const { run, runs } = manual();
    const error = new Error("Offline");
    run();
    runs[0].resolve("old");
    await nextTask();
    const call = run();
    runs[1].reject(error);
    expect(await rejection(call)).to.equal(error);
    expect(run.getSnapshot()).to.eql({ status: "error", value: "old", error });
    run();
    expect(run.getSnapshot()).to.eql({ status: "pending", value: "old", error: undefined });
  });

  describe("concurrency", () => {
    it("latest: aborts the earlier run and never delivers it, although it ignores its signal", async () => {
      const { run, runs, results } = manual();
      const [first, second] = [run("a"), run("b")];
      expect(runs.map(({ signal }) => signal.aborted)).to.eql([true, false]);
      expect(await first).to.equal(undefined);
      runs[1].resolve("B");
      runs[0].resolve("A");
      await second;
      await nextTask();
      expect(results).to.eql(["B"]);
      expect(run.getSnapshot().value).to.equal("B");
    });

    it("latest: an aborted run that rejects late leaves its successor pending", async () => {
      const failures = [];
      const { run, runs, errors, status } = manual({ onError: (error) => failures.push(error) });
      run();
      run();
      runs[0].reject(new Error("Late"));
      await nextTask();
      expect([status(), failures, errors]).to.eql(["pending", [], []]);
    });

    it("queue: runs one at a time in order, past a failure, pending throughout", async () => {
      const { run, runs, results } = manual({ concurrency: "queue", onError() {} });
      const statuses = collect((push) => run.subscribeTo.All(({ status }) => push(status)));
      const calls = ["a", "b", "c"].map((input) => run(input));
      expect(runs).to.have.length(1);
      runs[0].resolve("A");
      await calls[0];
      expect(runs).to.have.length(2);
      runs[1].reject(new Error("No"));
      await rejection(calls[1]);
      runs[2].resolve("C");
      await calls[2];
      expect(runs.map(({ input }) => input)).to.eql(["a", "b", "c"]);
      expect(results).to.eql(["A", "C"]);
      expect(statuses.slice(0, -1)).to.satisfy((earlier) => earlier.every((status) => status === "pending"));
      expect(run.getSnapshot()).to.eql({ status: "success", value: "C", error: undefined });
    });

    it("queue: a call from onSuccess goes to the back", async () => {
      const order = [];
      const run = effect((input) => order.push(input), {
        concurrency: "queue",
        onSuccess: (_, input) => input === "a" && run("c"),
      });
      run("a");
      run("b");
      await nextTask();
      expect(order).to.eql(["a", "b", "c"]);
    });

    it("parallel: delivers each result as it comes, and is pending until the last", async () => {
      const { run, runs, results, status } = manual({ concurrency: "parallel" });
      const calls = [run(), run()];
      runs[1].resolve("B");
      await calls[1];
      expect(status()).to.equal("pending");
      runs[0].resolve("A");
      await calls[0];
      expect([status(), results]).to.eql(["success", ["B", "A"]]);
    });

    it("ignore: drops calls while one runs, and takes the next one after it", async () => {
      const { run, runs } = manual({ concurrency: "ignore" });
      const first = run("a");
      expect(await run("b")).to.equal(undefined);
      runs[0].resolve("A");
      expect(await first).to.equal("A");
      run("c");
      expect(runs.map(({ input }) => input)).to.eql(["a", "c"]);
    });

    it("refuses one that it does not know", () => {
      expect(() => effect(() => {}, { id: "load", concurrency: "serial" })).to.throw(/"load".*"serial".*queue/);
    });
  });

  describe("abort", () => {
    for (const concurrency of ["latest", "queue", "parallel", "ignore"]) {
      it(`${concurrency}: ends every call at once, as no failure, and the next call starts`, async () => {
        const { run, runs, results, errors, status } = manual({ concurrency });
        const calls = [run(), run(), run()];
        const started = [...runs];
        run.abort();
        expect(status()).to.equal("idle");
        expect(await Promise.all(calls)).to.eql([undefined, undefined, undefined]);
        expect(started.every(({ signal }) => signal.aborted)).to.equal(true);
        run();
        started.forEach((old, index) => (index ? old.resolve("late") : old.reject(old.signal.reason)));
        await nextTask();
        expect([runs.length, status(), results, errors]).to.eql([started.length + 1, "pending", [], []]);
      });
    }

    it("drops a result that has arrived but is not yet delivered", async () => {
      const { run, runs, results } = manual();
      run();
      runs[0].resolve("A");
      run.abort();
      await nextTask();
      expect(results).to.eql([]);
    });

    it("leaves a finished effect as it is", async () => {
      const run = effect(() => 1);
      await run();
      run.abort();
      expect(run.getSnapshot().status).to.equal("success");
    });

    it("lets an abort listener start the run that counts", () => {
      const { run, runs, status } = manual();
      run("a");
      runs[0].signal.onabort = () => run("c");
      run("b");
      expect(runs.map(({ input, signal }) => [input, signal.aborted])).to.eql([
        ["a", true],
        ["c", false],
      ]);
      expect(status()).to.equal("pending");
    });
  });

  describe("a failure", () => {
    const error = new Error("Offline");
    const failing = (options) => {
      const { dispatcher, errors } = setup();
      const run = effect(
        () => {
          throw error;
        },
        { dispatcher, ...options },
      );
      return { run, errors };
    };

    it("is reported once if nobody awaits it", async () => {
      const { run, errors } = failing({ id: "search" });
      run();
      await nextTask();
      expect(errors).to.eql([{ owner: "search", error }]);
    });

    it("goes to the default dispatcher unless told otherwise", async () => {
      const reported = deferred();
      const subscription = defaultDispatcher.onError(reported.resolve);
      effect(() => Promise.reject(error))();
      expect(await reported.promise).to.eql({ owner: "effect", error });
      subscription.off();
    });

    it("goes only to the caller who awaits or catches it", async () => {
      const { run, errors } = failing();
      const awaited = async () => void (await run());
      const returned = async () => run();
      for (const call of [awaited, returned, run, () => Promise.all([run()])]) {
        expect(await rejection(call())).to.equal(error);
      }
      await nextTask();
      expect(errors).to.eql([]);
    });

    it("goes to onError with the input, and is then not reported", async () => {
      const failures = [];
      const { run, errors } = failing({ onError: (...parameters) => failures.push(parameters) });
      run("tea");
      await nextTask();
      expect([failures, errors]).to.eql([[[error, "tea"]], []]);
    });

    it("of an effect that is another's callback is dealt with once", async () => {
      const failures = [];
      const second = failing({ onError: (failure) => failures.push(failure) });
      const { run, runs, errors } = manual({ onSuccess: second.run });
      run();
      runs[0].resolve();
      await nextTask();
      expect([failures, errors, second.errors]).to.eql([[error], [], []]);
    });

    it("in a callback or a subscriber is reported, and the effect goes on", async () => {
      const { run, runs, errors, status } = manual({ onSuccess: () => Promise.reject(error) });
      const call = run();
      run.subscribeTo.All(() => {
        throw error;
      });
      const states = collect(run.subscribeTo.All);
      runs[0].resolve(1);
      expect(await call).to.equal(1);
      await nextTask();
      expect([status(), states.length, errors.length]).to.eql(["success", 1, 2]);
    });
  });

  describe("as a source", () => {
    it("never tells a subscriber of a state that another has already replaced", async () => {
      const { run, runs } = manual();
      run();
      run.subscribeTo.All(({ status }) => status === "success" && run());
      const states = collect(run.subscribeTo.All);
      runs[0].resolve(1);
      await nextTask();
      expect(states).to.eql([{ status: "pending", value: 1, error: undefined }]);
    });

    it("does not call a subscriber that was removed during the notification", () => {
      const { run } = manual();
      const calls = [];
      run.subscribeTo.All(() => second.off());
      const second = run.subscribeTo.All(() => calls.push("second"));
      run();
      expect(calls).to.eql([]);
    });

    it("feeds derive", () => {
      const { run } = manual();
      const busy = collect(derive([run], ({ status }) => status === "pending").subscribeTo.All);
      run();
      run.abort();
      expect(busy).to.eql([true, false]);
    });

    it("shows a spinner through StoreController", async () => {
      const { run, runs } = manual();
      class EffectStatus extends LitElement {
        #run = new StoreController(this, run);
        render() {
          return this.#run.value.status === "pending" ? html`<progress></progress>` : html`${this.#run.value.value}`;
        }
      }
      customElements.define("effect-status", EffectStatus);
      const element = document.body.appendChild(new EffectStatus());
      await element.updateComplete;
      const call = run();
      await element.updateComplete;
      expect(element.shadowRoot.querySelector("progress")).to.not.equal(null);
      runs[0].resolve("Done");
      await call;
      await element.updateComplete;
      expect(element.shadowRoot.textContent).to.equal("Done");
      element.remove();
    });
  });
});
