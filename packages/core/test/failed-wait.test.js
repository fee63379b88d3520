import { expect } from "chai";
import { deferred, nextTask, rejection, setup, throwing } from "./setup.js";

const boom = new Error("boom");
const failures = {
  "has thrown": () => {
    throw boom;
  },
  "rejects later": () => nextTask().then(() => Promise.reject(boom)),
};

/** Registers stores by id, each with this handler of "go". */
function stores(handlers, options) {
  const tools = setup(options);
  const [first] = Object.entries(handlers).map(([id, go]) => tools.counter(id, { actions: { go } }));
  return { ...tools, go: () => rejection(first.dispatch("go")) };
}

describe("For on a store that", () => {
  for (const [how, bad] of Object.entries(failures)) {
    it(`${how} rejects with its error, along a chain, and that is reported once`, async () => {
      const log = [];
      const after = (id) => (_, For) => For(id).then(() => void log.push(id));
      const { go, errors, dispatcher } = stores({ c: after("b"), bad, b: after("bad"), fine() {}, d: after("fine") });
      let record;
      dispatcher.observe((given) => (record = given));
      expect([await go(), log, errors]).to.eql([boom, ["fine"], [{ owner: "bad", error: boom }]]);
      expect(record.stores.filter(({ failed }) => failed).map(({ id }) => id)).to.eql(["bad"]);
    });
  }

  it("has caught such a rejection rejects too, and the cycle still fails", async () => {
    let caught;
    const { go } = stores({
      bad: failures["has thrown"],
      b: (_, For) => For("bad").catch(() => {}),
      c: (_, For) => For("b").catch((error) => void (caught = error)),
    });
    expect([await go(), caught]).to.eql([boom, boom]);
  });

  it("has failed leaves the waiter's own error to be reported", async () => {
    const { go, errors } = stores({
      bad: failures["has thrown"],
      b: (_, For) => For("bad").catch(throwing("Own")),
    });
    await go();
    expect(errors.map(({ owner, error }) => [owner, error.message])).to.eql([
      ["bad", "boom"],
      ["b", "Own"],
    ]);
  });

  it("is cut off by the timeout rejects, whichever store is blamed", async () => {
    let caught;
    const never = () => new Promise(() => {});
    const waiter = (_, For) => For("b").catch((error) => void (caught = error));
    const { go, errors } = stores({ a: never, b: never, waiter }, { timeout: 10 });
    const error = await go();
    await nextTask();
    expect([caught, errors.length]).to.eql([error, 1]);
  });

  it("was cut off rejects even if it is called after the timeout", async () => {
    const [gate, asked] = [deferred(), deferred()];
    const waiter = (_, For) => gate.promise.then(() => asked.resolve(rejection(For("a"))));
    const error = await stores({ a: () => new Promise(() => {}), waiter }, { timeout: 10 }).go();
    gate.resolve();
    expect(await asked.promise).to.equal(error);
  });

  it("is sound resolves, although an earlier wait was refused", async () => {
    let resumed = false;
    async function a(_, For) {
      await For("a").catch(() => {});
      await For("b");
      resumed = true;
    }
    await stores({ a, b: nextTask }).go();
    expect(resumed).to.equal(true);
  });
});
