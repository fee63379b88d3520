import { expect } from "chai";
import { BaseStore } from "lumenflux";
import { deferred } from "../setup.js";
import { setup } from "./setup.js";

class Clock extends BaseStore {
  initState() {
    this.nextState(0);
  }
  tick() {
    this.nextState(this.getState() + 1);
  }
  askForTick() {
    this.sendAction("tick");
  }
  async sync({ until }) {
    await until;
    this.nextState(10);
    this.sendAction("tick");
  }
}

function app() {
  const tools = setup();
  const clock = new Clock();
  tools.dispatcher.registerStore(clock, "clock");
  const send = (type, payload) => (tools.dispatcher.dispatch({ type, ...payload }), tools.dispatcher.settled());
  return { ...tools, clock, send };
}

describe("the warning of a class store's shared `this`", () => {
  for (const [method, outside] of Object.entries({ nextState: "tick", sendAction: "askForTick" })) {
    const expected = [`Store "clock" is a class that calls ${method}() outside its handlers, and waits in "sync"`];

    it(`comes once if it calls ${method} outside its handlers, and then waits in one`, async () => {
      const { clock, send, warnings, texts } = app();
      for (let round = 0; round < 2; round++) {
        clock[outside]();
        await send("sync");
      }
      expect(warnings()).to.eql(expected);
      expect(texts[0]).to.include("(shared-this)").and.include("dispatcher.dispatch()");
    });

    it(`comes if it has waited before it calls ${method}`, async () => {
      const { clock, send, warnings } = app();
      await send("sync");
      clock[outside]();
      expect(warnings()).to.eql(expected);
    });
  }

  it("does not come for the advice that it gives, which outlasts a failure", async () => {
    const { dispatcher, errors, clock, send, warnings } = app();
    await send("tick");
    const { promise, reject } = deferred();
    send("sync", { until: promise });
    send("tick");
    reject(new Error("Offline"));
    await dispatcher.settled();
    expect([clock.getState(), errors.splice(0).length, warnings()]).to.eql([2, 1, []]);
  });

  it("does not come if only another store waits", async () => {
    const { registerStore, clock, send, warnings } = app();
    registerStore({ init: () => 0, actions: { async tick() {} } });
    clock.tick();
    await send("tick");
    expect([clock.getState(), warnings()]).to.eql([2, []]);
  });

  it("does not come for a definition, each of whose handlers has a `this` of its own", async () => {
    const { registerStore, warnings } = setup();
    let write;
    const store = registerStore({
      init: () => 0,
      actions: {
        async start() {
          write = () => this.nextState(1);
        },
      },
    });
    await store.dispatch("start");
    write();
    expect([store.getState(), warnings()]).to.eql([1, []]);
  });
});
