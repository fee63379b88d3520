import { expect } from "chai";
import { setup } from "./setup.js";

describe("the warning of a restore over saved data", () => {
  function loaded() {
    const tools = setup();
    const store = tools.counter("cart");
    tools.dispatcher.load(store, () => 5, { origin: "saved" });
    return { ...tools, store };
  }

  it("comes as the page starts, with or without subscribers, and points to hydrate", () => {
    for (const isFollowed of [false, true]) {
      const { dispatcher, store, texts } = loaded();
      if (isFollowed) store.subscribeTo.All(() => {});
      dispatcher.restore({ cart: 0 });
      expect(texts.join()).to.match(/^Lumenflux \(restored-over-saved\): Store "cart" .*dispatcher\.hydrate\(\)/);
    }
  });

  it("spares hydrate, a named restore, one that changes nothing and one after an action", () => {
    for (const change of [
      ({ dispatcher }) => dispatcher.hydrate({ cart: 0 }),
      ({ dispatcher }) => dispatcher.restore({ cart: 0 }, { type: "import" }),
      ({ dispatcher }) => dispatcher.restore({ cart: 5 }),
      ({ dispatcher, store }) => [store.actions.add(), dispatcher.restore({ cart: 0 })],
    ]) {
      const tools = loaded();
      change(tools);
      expect(tools.texts).to.eql([]);
    }
  });

  it("spares one that comes later, on a page that shows the store", () => {
    const { dispatcher, store, texts } = loaded();
    store.subscribeTo.All(() => {});
    const later = performance.now() + 60_000;
    performance.now = () => later;
    dispatcher.restore({ cart: 0 });
    delete performance.now;
    expect(texts).to.eql([]);
  });
});
