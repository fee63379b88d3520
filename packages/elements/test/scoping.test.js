import { ContextConsumer, ContextProvider, ContextRoot, createContext } from "@lit/context";
import { expect } from "chai";
import { LitElement, html } from "lit";
import { Dispatcher, defineStore, derive, dispatcher as defaultDispatcher } from "lumenflux";
import { DispatcherProvider, StoreController, dispatcherContext, scoped, watch } from "lumenflux/lit";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, define, mount, settle, setup, stage, textOf } from "./setup.js";

const cart = defineStore(cartDefinition);
const names = (state) => state.items.join();
const div = () => document.createElement("div");

function dispatcherWith(item) {
  const dispatcher = new Dispatcher();
  cart.in(dispatcher).actions.add(item);
  return dispatcher;
}

/** Ours and Lit's, each as a function that provides a dispatcher on an element and returns a way to change it. */
const providers = {
  DispatcherProvider(element, dispatcher) {
    const provider = new DispatcherProvider(element, dispatcher);
    return (next) => (provider.dispatcher = next);
  },
  ContextProvider(element, initialValue) {
    const provider = new ContextProvider(element, { context: dispatcherContext, initialValue });
    provider.hostConnected();
    return (next) => provider.setValue(next);
  },
};

beforeEach(() => cart.in(defaultDispatcher).actions.set(["default"]));
after(() => cart.in(defaultDispatcher).unregister());

for (const [kind, Base] of Object.entries(hosts)) {
  const consumer = () => createView(Base, (host) => new StoreController(host, scoped(host, cart), { select: names }));

  for (const [providerKind, provide] of Object.entries(providers)) {
    async function scope(item, parent) {
      const element = await mount(div(), parent);
      const dispatcher = dispatcherWith(item);
      return Object.assign(element, { dispatcher, change: provide(element, dispatcher) });
    }

    describe(`A scoped ${kind} under a ${providerKind}`, () => {
      it("shares state with its own subtree only, through shadow roots", async () => {
        const [left, right] = [await scope("left"), await scope("right")];
        const shadow = (await mount(div(), left)).attachShadow({ mode: "closed" });
        const views = [await mount(consumer(), left), await mount(consumer(), shadow), await mount(consumer(), right)];
        views[0].controller.actions.add("tea");
        await settle();
        expect(views.map(textOf)).to.deep.equal(['"left,tea"', '"left,tea"', '"right"']);
      });

      it("follows a move between providers and out of them, and leaves nothing behind", async () => {
        const [left, right] = [await scope("left"), await scope("right")];
        const element = await mount(consumer(), left);
        await mount(element, right);
        cart.in(right.dispatcher).actions.add("tea");
        await settle();
        const { renders } = element;
        cart.in(left.dispatcher).actions.add("milk");
        left.change(dispatcherWith("other"));
        await settle();
        expect([textOf(element), element.renders]).to.deep.equal(['"right,tea"', renders]);
        expect(textOf(await mount(element))).to.equal('"default"');
      });

      it("moves to a provider that comes late, and then to a nearer one", async () => {
        const outer = await mount(div());
        const inner = await mount(div(), outer);
        const element = await mount(consumer(), inner);
        expect(textOf(element)).to.equal('"default"');
        const changeOuter = provide(outer, dispatcherWith("outer"));
        await settle();
        expect(textOf(element)).to.equal('"outer"');
        providers.DispatcherProvider(inner, dispatcherWith("inner"));
        changeOuter(dispatcherWith("other"));
        await settle();
        expect(textOf(element)).to.equal('"inner"');
      });

      it("follows a change of dispatcher, also after another provider has appeared beside it", async () => {
        const parent = await scope("first");
        const element = await mount(consumer(), parent);
        await scope("sibling", parent);
        parent.change(dispatcherWith("second"));
        await settle();
        element.controller.actions.add("tea");
        await settle();
        expect(textOf(element)).to.equal('"second,tea"');
      });
    });
  }

  describe(`A ${kind} that provides`, () => {
    const widget = () =>
      createView(Base, (host) => {
        host.provider = new DispatcherProvider(host);
        return new StoreController(host, scoped(host, cart), { select: names });
      });

    it("has a new dispatcher of its own, which it uses itself", async () => {
      const widgets = [await mount(widget()), await mount(widget())];
      cart.in(widgets[0].provider.dispatcher).actions.add("tea");
      await settle();
      expect(widgets.map(textOf)).to.deep.equal(['"tea"', '""']);
    });

    it("takes over its children when it is defined after them", async () => {
      const tag = `late-${kind.toLowerCase()}`;
      const element = await mount(consumer(), await mount(document.createElement(tag)));
      class Late extends Base {
        provider = new DispatcherProvider(this, dispatcherWith("late"));
        render() {}
      }
      customElements.define(tag, Late);
      await settle();
      expect(textOf(element)).to.equal('"late"');
    });
  });
}

describe("scoped", () => {
  it("makes a derived value once per dispatcher, for watch too", async () => {
    let made = 0;
    const Element = define(
      class extends LitElement {
        names = scoped(this, (dispatcher) => (made++, derive([cart.in(dispatcher)], names)));
        render() {
          return html`${watch(this.names())}`;
        }
      },
    );
    const parent = await mount(div());
    const provider = new DispatcherProvider(parent, dispatcherWith("first"));
    const element = await mount(new Element(), parent);
    element.requestUpdate();
    cart.in(provider.dispatcher).actions.add("tea");
    await settle();
    expect([textOf(element), made]).to.deep.equal(["first,tea", 1]);
    provider.dispatcher = dispatcherWith("second");
    await settle();
    expect([textOf(element), made]).to.deep.equal(["second", 2]);
  });

  it("finds the provider before the host is connected, and keeps it after the host is removed", async () => {
    const parent = div();
    const { dispatcher } = new DispatcherProvider(parent);
    const element = parent.appendChild(createView(hosts.LitElement, (host) => ({ get: scoped(host, cart) })));
    expect(element.controller.get()).to.equal(cart.in(dispatcher));
    await mount(parent);
    element.remove();
    expect(element.controller.get()).to.equal(cart.in(dispatcher));
  });

  it("leaves the default dispatcher alone when there is a provider, whatever the order of the fields", async () => {
    const unused = defineStore({ id: "unused", init: () => 1, actions: {} });
    const element = createView(hosts.LitElement, (host) => {
      const controller = new StoreController(host, () => store());
      const store = scoped(host, unused);
      new DispatcherProvider(host);
      return controller;
    });
    expect(textOf(await mount(element))).to.equal("1");
    expect(defaultDispatcher.snapshot()).not.to.have.property("unused");
  });

  it("refuses a store that is registered already", () => {
    const element = createView(hosts.LitElement, () => ({}));
    expect(() => scoped(element, setup().cart)).to.throw("scoped() takes a defineStore() result");
  });
});

describe("DispatcherProvider with @lit/context", () => {
  const litConsumer = (options) =>
    createView(hosts.LitElement, (host) => {
      host.consumer = new ContextConsumer(host, { context: dispatcherContext, subscribe: true, ...options });
      return {};
    });

  it("serves a ContextConsumer, and tells it of changes only while it subscribes", async () => {
    const parent = await mount(div());
    const provider = new DispatcherProvider(parent);
    const first = provider.dispatcher;
    const elements = [litConsumer(), litConsumer({ subscribe: false }), litConsumer()];
    parent.append(...elements);
    elements[2].remove();
    provider.dispatcher = new Dispatcher();
    expect(elements.map(({ consumer }) => consumer.value === first)).to.deep.equal([false, true, true]);
    expect(elements[0].consumer.value).to.equal(provider.dispatcher);
  });

  it("comes late to a ContextConsumer through a ContextRoot", async () => {
    const parent = await mount(div());
    new ContextRoot().attach(parent);
    const middle = await mount(div(), parent);
    const element = await mount(litConsumer(), middle);
    const { dispatcher } = new DispatcherProvider(middle);
    expect(element.consumer.value).to.equal(dispatcher);
  });

  it("hands its consumers to a nearer ContextProvider", async () => {
    const outer = await mount(div());
    new DispatcherProvider(outer);
    const inner = await mount(div(), outer);
    const element = await mount(litConsumer(), inner);
    const dispatcher = new Dispatcher();
    providers.ContextProvider(inner, dispatcher);
    expect(element.consumer.value).to.equal(dispatcher);
  });

  it("lets other contexts, and a ContextConsumer on its own host, through", async () => {
    const context = createContext("theme");
    const parent = await mount(div());
    new ContextProvider(parent, { context, initialValue: "dark" });
    const { dispatcher } = new DispatcherProvider(parent);
    const host = litConsumer();
    new DispatcherProvider(host);
    await mount(host, parent);
    expect(host.consumer.value).to.equal(dispatcher);
    expect((await mount(litConsumer({ context }), host)).consumer.value).to.equal("dark");
  });

  it("does not keep a removed element whose old request a ContextRoot repeats", async () => {
    const root = await mount(div());
    new ContextRoot().attach(root);
    const detached = await mount(div(), root);
    const element = createView(hosts.LitElement, (host) => new StoreController(host, scoped(host, cart)));
    await mount(element, detached);
    detached.remove();
    const provider = new DispatcherProvider(detached);
    new DispatcherProvider(root.appendChild(div()));
    provider.dispatcher = new Dispatcher();
    await settle();
    expect(element.renders).to.equal(1);
    stage.append(detached);
    expect(element.controller.actions).to.equal(cart.in(provider.dispatcher).actions);
  });
});
