import { expect } from "chai";
import { dispatcher, registerStore } from "lumenflux";
import { causeOf, rejection } from "./setup.js";

describe("the default dispatcher's timeout", () => {
  it("can be set, read and turned off, and keeps its value when a new one is refused", async () => {
    const errors = [];
    dispatcher.onError(({ error }) => errors.push(causeOf(error)));
    const wait = () => new Promise((resolve) => setTimeout(resolve, 20));
    const slow = registerStore({ id: "slow", init: () => 0, actions: { wait } });
    expect(dispatcher.timeout).to.equal(undefined);

    dispatcher.timeout = 60_000;
    dispatcher.timeout = 1;
    expect(() => (dispatcher.timeout = -1)).to.throw("timeout must be above 0");
    expect(dispatcher.timeout).to.equal(1);
    await rejection(slow.dispatch("wait"));

    dispatcher.timeout = undefined;
    await slow.dispatch("wait");
    expect(errors).to.eql(['Store "slow" in "wait" timed out after 1 ms']);
  });
});
