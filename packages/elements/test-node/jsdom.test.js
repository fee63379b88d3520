import assert from "node:assert/strict";
import { test } from "node:test";
import { JSDOM } from "jsdom";
import { defineStore } from "lumenflux";
import { ControllerHost, DispatcherProvider, scoped } from "lumenflux/vanilla";

test("scoping works in a jsdom that is set up after the imports, with Event as its one global", (t) => {
  const { document, customElements, Event, HTMLElement } = new JSDOM().window;
  const nodeEvent = globalThis.Event;
  globalThis.Event = Event;
  t.after(() => (globalThis.Event = nodeEvent));

  const counter = defineStore({ id: "counter", init: () => 0, actions: {} });
  class View extends ControllerHost(HTMLElement) {
    counter = scoped(this, counter);
  }
  customElements.define("counter-view", View);
  const view = document.body.appendChild(new View());
  const { dispatcher } = new DispatcherProvider(document.body);
  assert.equal(view.counter(), counter.in(dispatcher));
});
