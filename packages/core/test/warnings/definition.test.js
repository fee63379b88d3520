import { expect } from "chai";
import { Dispatcher, defineStore, withEvents } from "lumenflux";
import { setup } from "./setup.js";

describe("the warning of events that share a name", () => {
  it("names the events, and withEvents", () => {
    const { counter, texts } = setup();
    counter("cart", { events: { Added: "", Paid: "paid", Removed: "" } });
    expect(texts).to.have.length(1);
    expect(texts[0]).to.match(/^Lumenflux \(shared-event\): Store "cart" gives the events "Added", "Removed" one name/);
    expect(texts[0]).to.include("withEvents(");
  });

  it("comes once for all copies of a defined store", () => {
    const { texts } = setup();
    const defined = defineStore({ init: () => 0, events: { Added: null, Removed: null }, actions: {} });
    for (const dispatcher of [new Dispatcher(), new Dispatcher()]) defined.in(dispatcher);
    expect(texts).to.have.length(1);
  });

  it("spares events that can be told apart", () => {
    const { counter, texts } = setup();
    counter("declared", { events: withEvents({ Added: "", Removed: "" }) });
    counter("named", { events: { Added: "added", Removed: "removed" } });
    counter("single", { events: { Added: "" } });
    expect(texts).to.eql([]);
  });
});
