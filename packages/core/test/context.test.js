import { expect } from "chai";
import { setup } from "./setup.js";

describe("a handler's this", () => {
  it("takes a field of any name without harm to the cycle", () => {
    const { dispatcher, counter, errors } = setup();
    const names = [
      "store",
      "cycle",
      "done",
      "result",
      "turn",
      ..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    ];
    function scribble() {
      for (const name of names) this[name] = name;
      this.nextState(this.getState() + 1);
      this.sendAction("add", 10);
    }
    counter("a", { actions: { scribble } }).actions.scribble();
    expect([dispatcher.snapshot(), errors]).to.deep.equal([{ a: 11 }, []]);
  });

  it("shows nothing of the engine as a key", () => {
    let keys;
    function look() {
      keys = Object.keys(this);
    }
    setup().counter("a", { actions: { look } }).actions.look();
    expect(keys).to.deep.equal([]);
  });
});
