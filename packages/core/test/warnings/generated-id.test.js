import { expect } from "chai";
import { BaseStore } from "lumenflux";
import { setup } from "./setup.js";

describe("the warning of a generated id in a server's state", () => {
  it("comes once, whether or not a store here has that id", async () => {
    const server = setup();
    const { id } = server.registerStore({ init: () => 1, actions: {} });
    const classic = new (class extends BaseStore {
      initState() {
        this.nextState(2);
      }
    })();
    server.dispatcher.registerStore(classic);
    const { dispatcher, texts } = setup();
    for (const each of [dispatcher, dispatcher, server.dispatcher]) await each.hydrate(server.dispatcher.snapshot());
    expect(texts).to.have.length(2);
    for (const text of texts) expect(text).to.include("(generated-id)").and.include(`("${id}", "${classic.id}")`);
  });

  it("does not come for a store that the server leaves out, or for a restore", async () => {
    const { dispatcher, registerStore, texts } = setup();
    const [named, other] = [{ id: "store" }, {}].map((more) => registerStore({ ...more, init: () => 0, actions: {} }));
    await dispatcher.hydrate({ store: 1 });
    await dispatcher.restore({ [other.id]: 2 });
    expect([named.getState(), other.getState(), texts]).to.eql([1, 2, []]);
  });
});
