import { expect } from "chai";
import { LitElement, html } from "lit";
import { Dispatcher, defineStore, dispatcher as defaultDispatcher, dispatcherOf } from "lumenflux";
import { effect } from "lumenflux/effects";
import { DispatcherProvider, StoreController, local, scoped } from "lumenflux/lit";
import { local as plainLocal } from "lumenflux/vanilla";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, deferred, define, mount, settle, setup, stage, textOf } from "./setup.js";

const counter = defineStore({
  id: "counter",
  init: () => 0,
  actions: {
    add() {
      this.update((count) => count + 1);
    },
    fail() {
      throw new Error("Refused");
    },
  },
});

/** A section of the page with a dispatcher of its own, which collects what it is told in `errors`. */
function createScope(parent = stage) {
  const [section, dispatcher, errors] = [document.createElement("section"), new Dispatcher(), []];
  dispatcher.onError(({ owner, error }) => errors.push(`${owner}: ${error.message}`));
  parent.append(section);
  return { section, dispatcher, errors, provider: new DispatcherProvider(section, dispatcher) };
}

for (const [name, Base] of Object.entries(hosts)) {
  const createCounter = () => createView(Base, (host) => new StoreController(host, local(host, counter)));
  const add = (element) => local(element, counter).actions.add();
  const fail = (element) => local(element, counter).actions.fail();
  const countOf = (element) => local(element, counter).getSnapshot();

  describe(`local, on a ${name}`, () => {
    it("gives each element one store of its own, which no other dispatcher has", async () => {
      const [one, other] = [await mount(createCounter()), await mount(createCounter())];
      add(one);
      await settle();
      expect([textOf(one), textOf(other)]).to.eql(["1", "0"]);
      expect(plainLocal(one, counter)).to.equal(local(one, counter));
      expect(defaultDispatcher.snapshot()).not.to.have.property("counter");
    });

    it("puts one host's stores on one dispatcher", () => {
      const element = createCounter();
      const cart = local(element, defineStore(cartDefinition));
      expect(counter.in(cart)).to.equal(local(element, counter));
    });

    it("reports to the default dispatcher where there is no provider, and is reset by it", async () => {
      const element = createCounter();
      const owners = [];
      const handler = defaultDispatcher.onError(({ owner }) => owners.push(owner));
      fail(element);
      add(element);
      await defaultDispatcher.reset();
      handler.off();
      expect([owners, countOf(element)]).to.eql([["counter"], 0]);
    });

    it("keeps its state when it moves, and belongs to the provider that it is now under", async () => {
      const [left, right] = [createScope(), createScope()];
      const element = await mount(createCounter(), left.section);
      add(element);
      fail(element);
      right.section.append(element);
      fail(element);
      fail(element);
      await Promise.all([left.dispatcher.reset(), defaultDispatcher.reset()]);
      expect([left.errors, right.errors.length, countOf(element)]).to.eql([["counter: Refused"], 2, 1]);
      await right.dispatcher.reset();
      await settle();
      expect(textOf(element)).to.equal("0");
    });

    it("follows a provider that appears later, or that changes its dispatcher", async () => {
      const section = await mount(document.createElement("section"));
      const element = await mount(createCounter(), section);
      const provider = new DispatcherProvider(section);
      const first = provider.dispatcher;
      add(element);
      await first.reset();
      expect(countOf(element)).to.equal(0);
      provider.dispatcher = new Dispatcher();
      add(element);
      await first.reset();
      expect(countOf(element)).to.equal(1);
      await provider.dispatcher.reset();
      expect(countOf(element)).to.equal(0);
    });

    it("reports, and is reset, while it is out of the document", async () => {
      const { section, dispatcher, errors } = createScope();
      const element = await mount(createCounter(), section);
      add(element);
      element.remove();
      fail(element);
      await dispatcher.reset();
      await mount(element, section);
      expect([textOf(element), errors.length]).to.eql(["0", 1]);
    });

    it("may be first called when the element is connected already", async () => {
      const { section, dispatcher } = createScope();
      const element = await mount(
        createView(Base, () => ({})),
        section,
      );
      add(element);
      await dispatcher.reset();
      expect(countOf(element)).to.equal(0);
    });
  });
}

describe("a reset of the dispatcher around a local store", () => {
  const Plain = define(class extends LitElement {});

  async function setUp(init) {
    const scope = createScope();
    const user = defineStore({
      ...cartDefinition,
      id: "user",
      actions: { ...cartDefinition.actions, wait: (gate) => gate },
    });
    const outer = user.in(scope.dispatcher);
    outer.actions.add("secret");
    const element = await mount(new Plain(), scope.section);
    return { ...scope, outer, own: local(element, defineStore({ ...cartDefinition, init: () => init(outer) })) };
  }

  it("comes once, after the outer stores have been reset, however long that waits", async () => {
    let inits = 0;
    const { dispatcher, outer, own } = await setUp((outer) => (inits++, outer.getState()));
    const gate = deferred();
    outer.actions.wait(gate.promise);
    const done = [dispatcher.reset(), dispatcher.reset()];
    expect(own.getSnapshot().items).to.eql(["secret"]);
    gate.resolve();
    await Promise.all(done);
    expect([own.getSnapshot().items, inits]).to.eql([[], 3]);
  });

  it("does not come if that reset fails", async () => {
    const { dispatcher, own } = await setUp(cartDefinition.init);
    let inits = 0;
    defineStore({ init: () => (inits++ ? JSON.parse("{") : 0), actions: {} }).in(dispatcher);
    own.actions.add("tea");
    await dispatcher.reset().catch(() => {});
    expect(own.getSnapshot().items).to.eql(["tea"]);
  });

  it("aborts the element's own effects", async () => {
    const { dispatcher, own } = await setUp(cartDefinition.init);
    const started = deferred();
    const run = (_, { signal }) => (started.resolve(signal), new Promise(() => {}));
    void effect(run, { dispatcher: dispatcherOf(own) })();
    const signal = await started.promise;
    await dispatcher.reset();
    expect(signal.aborted).to.equal(true);
  });
});

describe("a host that hands its local dispatcher down", () => {
  const Step = define(
    class extends LitElement {
      shared = scoped(this, counter);
      own = local(this, counter);
    },
  );
  const ways = {
    "from the start": (host, dispatcher) => new DispatcherProvider(host, dispatcher),
    "once it is connected": async (host, dispatcher) => {
      const provider = new DispatcherProvider(host);
      await settle();
      provider.dispatcher = dispatcher;
    },
  };

  for (const [when, provide] of Object.entries(ways)) {
    it(`${when} shares its store with its children, and they all belong to the provider around it`, async () => {
      const outer = createScope();
      const step = new Step();
      const Wizard = define(
        class extends LitElement {
          store = local(this, counter);
          provided = provide(this, dispatcherOf(this.store));
          render() {
            return html`${step}`;
          }
        },
      );
      const wizard = await mount(new Wizard(), outer.section);
      await wizard.provided;
      // A provider that appears makes the consumers around it ask again.
      createScope(outer.section);
      await settle();
      expect(step.shared()).to.equal(wizard.store);
      for (const store of [wizard.store, step.own]) {
        store.actions.add();
        store.actions.fail();
      }
      await outer.dispatcher.reset();
      expect([outer.errors.length, wizard.store.getSnapshot(), step.own.getSnapshot()]).to.eql([2, 0, 0]);
    });
  }
});

describe("local", () => {
  it("says what it takes", () => {
    const host = new (define(class extends LitElement {}))();
    for (const parameters of [[host, setup().cart], [host], [document.createElement("p"), counter], [counter]]) {
      expect(() => local(...parameters))
        .to.throw("local() takes a LitElement or a ControllerHost, and a defineStore() result")
        .with.property("code", "not-scopable");
    }
  });
});
