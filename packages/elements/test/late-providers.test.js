// The ways in which a provider comes to be above a connected element, or ceases to be.
import { ContextProvider } from "@lit/context";
import { expect } from "chai";
import { LitElement, html } from "lit";
import { Dispatcher, defineStore, dispatcher as defaultDispatcher } from "lumenflux";
import { DispatcherProvider, dispatcherContext, scoped, watch } from "lumenflux/lit";
import { define, mount, settle, stage, textOf } from "./setup.js";

const label = defineStore({ id: "label", init: () => "default", actions: {} });
after(() => label.in(defaultDispatcher).unregister());

function labelled(name) {
  const dispatcher = new Dispatcher();
  dispatcher.restore({ label: name });
  return dispatcher;
}

function create(tag = "div", ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

class Label extends LitElement {
  label = scoped(this, label);
  render() {
    return html`${watch(this.label())}`;
  }
}
define(Label);

const StayingLabel = define(
  class extends Label {
    connectedMoveCallback() {}
  },
);

async function expectLabel(element, name) {
  await settle();
  expect(textOf(element)).to.equal(name);
}

const providers = {
  DispatcherProvider: (element, dispatcher) => new DispatcherProvider(element, dispatcher),
  ContextProvider: (element, initialValue) =>
    new ContextProvider(element, { context: dispatcherContext, initialValue }).hostConnected(),
};

const withMoveBefore = Element.prototype.moveBefore ? it : it.skip;

for (const [kind, provider] of Object.entries(providers)) {
  function provide(name, element = create()) {
    provider(element, labelled(name));
    return element;
  }

  for (const mode of ["open", "closed"]) {
    describe(`An element beside a ${kind} in a shadow root that is ${mode}`, () => {
      let element, root;
      const scope = (name, ...children) => provide(name, root.appendChild(create("div", ...children)));
      const slot = (name = "") => Object.assign(create("slot"), { name });

      async function start(options) {
        element = new Label();
        const host = await mount(create("div", create("p", element)));
        root = host.attachShadow({ mode, ...options });
      }
      beforeEach(() => start());

      it("moves to it when it is rendered later around a slot, under an outer provider too", async () => {
        provide("outer", root.host);
        await expectLabel(element, "outer");
        scope("inner", slot());
        await expectLabel(element, "inner");
      });

      it("moves to it when it gets a slot, and away when it loses that", async () => {
        const inner = scope("inner");
        await expectLabel(element, "default");
        inner.append(slot());
        await expectLabel(element, "inner");
        inner.replaceChildren();
        await expectLabel(element, "default");
      });

      it("moves away when it is removed with its slot", async () => {
        const inner = scope("inner", slot());
        await expectLabel(element, "inner");
        inner.remove();
        await expectLabel(element, "default");
      });

      it("follows the slot attribute of an ancestor, and the name of a slot", async () => {
        scope("left", slot("left"));
        const right = scope("right", slot("right"));
        for (const [name, expected] of Object.entries({ left: "left", right: "right", other: "default" })) {
          element.parentNode.slot = name;
          await expectLabel(element, expected);
        }
        right.firstChild.name = "other";
        await expectLabel(element, "right");
      });

      it("follows a slot that is assigned by hand", async () => {
        await start({ slotAssignment: "manual" });
        const scopes = { left: scope("left", slot()), right: scope("right", slot()) };
        await expectLabel(element, "default");
        for (const [name, inner] of Object.entries(scopes)) {
          inner.firstChild.assign(element.parentNode);
          await expectLabel(element, name);
        }
      });

      it("follows a slot that is passed on to another shadow root", async () => {
        const nested = root.appendChild(create("div", slot())).attachShadow({ mode });
        const inner = provide("inner", nested.appendChild(create()));
        await expectLabel(element, "default");
        inner.append(slot());
        await expectLabel(element, "inner");
        root.firstChild.replaceChildren();
        await expectLabel(element, "default");
      });

      withMoveBefore("follows a slot that moveBefore takes along", async () => {
        const wrapper = create("div", slot());
        const [, right] = [scope("left", wrapper), scope("right")];
        await expectLabel(element, "left");
        right.moveBefore(wrapper, null);
        await expectLabel(element, "right");
      });
    });
  }

  describe(`An element finds a ${kind}`, () => {
    it("that was added to its ancestor while they were detached", async () => {
      const element = new Label();
      const parent = await mount(create("div", element));
      parent.remove();
      await mount(provide("late", parent));
      await expectLabel(element, "late");
    });

    it("and leaves it, when it has rendered there without being connected", async () => {
      const element = await mount(new Label());
      provide("detached").append(element);
      element.requestUpdate();
      await expectLabel(element, "detached");
      await expectLabel(await mount(element), "default");
    });

    for (const [name, Class] of Object.entries({ "is told of it": Label, "stays connected": StayingLabel })) {
      withMoveBefore(`after moveBefore, if it ${name}`, async () => {
        const element = new Class();
        const wrapper = await mount(create("div", element), await mount(provide("left")));
        (await mount(provide("right"))).moveBefore(wrapper, null);
        await expectLabel(element, "right");
        stage.moveBefore(element, null);
        await expectLabel(element, "default");
      });
    }

    it("in another document that adopts it, also one that comes late", async () => {
      const element = await mount(new Label(), await mount(provide("here")));
      const frame = Object.assign(create("iframe"), { srcdoc: "<body></body>" });
      await new Promise((resolve) => (stage.appendChild(frame).onload = resolve));
      frame.contentDocument.body.append(element);
      await expectLabel(element, "default");
      provide("there", frame.contentDocument.body);
      await expectLabel(element, "there");
    });

    const stops = {
      stopPropagation: (event) => event.stopPropagation(),
      stopImmediatePropagation: (event) => event.stopImmediatePropagation(),
      cancelBubble: (event) => (event.cancelBubble = true),
    };
    for (const [how, stop] of Object.entries(stops)) {
      it(`past listeners that use ${how}`, async () => {
        const [early, late] = [new Label(), new Label()];
        const below = create("div", early);
        const inner = create("div", below);
        const above = create("div", inner);
        for (const type of ["context-request", "context-provider"]) {
          below.addEventListener(type, stop);
          above.addEventListener(type, stop, true);
        }
        await mount(provide("outer", create("div", above)));
        await expectLabel(early, "outer");
        provide("inner", inner);
        below.append(late);
        for (const element of [early, late]) await expectLabel(element, "inner");
      });
    }
  });
}

describe("An element", () => {
  it("finds a provider that was made out of sight, and then put around its slot in a closed root", async () => {
    const element = new Label();
    const root = (await mount(create("div", element))).attachShadow({ mode: "closed" });
    const inner = create("div", create("slot"));
    new DispatcherProvider(inner, labelled("inner"));
    root.append(inner);
    await expectLabel(element, "inner");
  });

  it("finds a provider that a component renders around its slot", async () => {
    const element = new Label();
    await mount(create("late-frame", element));
    class Scope extends LitElement {
      provider = new DispatcherProvider(this, labelled("framed"));
      render = () => html`<slot></slot>`;
    }
    class Frame extends LitElement {
      render = () => html`<late-scope><slot></slot></late-scope>`;
    }
    customElements.define("late-frame", Frame);
    await expectLabel(element, "default");
    customElements.define("late-scope", Scope);
    await expectLabel(element, "framed");
  });

  it("finds a provider whose host is upgraded but puts off connecting its controllers", async () => {
    const element = new Label();
    await mount(create("deferred-scope", element));
    class Deferred extends LitElement {
      provider = new DispatcherProvider(this, labelled("deferred"));
      connectedCallback() {}
    }
    customElements.define("deferred-scope", Deferred);
    await expectLabel(element, "deferred");
  });

  it("finds a provider on a window", async () => {
    const frame = Object.assign(create("iframe"), { srcdoc: "<body></body>" });
    await new Promise((resolve) => (stage.appendChild(frame).onload = resolve));
    const element = await mount(await mount(new Label()), frame.contentDocument.body);
    new DispatcherProvider(frame.contentWindow, labelled("window"));
    await expectLabel(element, "window");
  });

  it("finds a ContextProvider that never announces itself, at its next update", async () => {
    const element = new Label();
    const parent = await mount(create("div", element));
    new ContextProvider(parent, { context: dispatcherContext, initialValue: labelled("quiet") });
    element.requestUpdate();
    await expectLabel(element, "quiet");
  });

  it("stays with a provider that answers later", async () => {
    const [element, parent, dispatcher] = [new Label(), create(), labelled("slow")];
    parent.addEventListener("context-request", (event) => {
      event.stopPropagation();
      setTimeout(() => event.callback(dispatcher));
    });
    await mount(element, await mount(parent));
    await expectLabel(element, "slow");
    element.requestUpdate();
    await element.updateComplete;
    expect(textOf(element)).to.equal("slow");
  });
});
