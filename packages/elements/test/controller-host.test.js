import { expect } from "chai";
import { ControllerHost, StoreController } from "lumenflux/vanilla";
import { createView, hosts } from "./hosts.js";
import { define, mount, settle, setup, stage, textOf } from "./setup.js";

const hooks = ["hostConnected", "hostUpdate", "hostUpdated", "hostDisconnected"];
const logging = (log) => Object.fromEntries(hooks.map((hook) => [hook, () => log.push(hook)]));

function create(render, Base = HTMLElement) {
  const Element = define(class extends ControllerHost(Base) {});
  return Object.assign(new Element(), render && { render });
}

describe("ControllerHost", () => {
  it("calls a controller's hooks around render, until the controller is removed", async () => {
    const log = [];
    const element = create(() => log.push("render"));
    const controller = logging(log);
    element.addController(controller);
    await mount(element);
    element.remove();
    element.removeController(controller);
    element.requestUpdate();
    await mount(element);
    expect(log).to.deep.equal(["hostConnected", "hostUpdate", "render", "hostUpdated", "hostDisconnected", "render"]);
  });

  it("batches the updates of several stores and requests into one render", async () => {
    const [first, second] = [setup(), setup()];
    const element = createView(hosts.ControllerHost, (host) => new StoreController(host, first.cart));
    new StoreController(element, second.cart);
    await mount(element);
    first.cart.actions.add("tea");
    second.cart.actions.add("milk");
    element.requestUpdate();
    expect(element.renders).to.equal(1);
    expect(await element.updateComplete).to.equal(true);
    await settle();
    expect(element.renders).to.equal(2);
  });

  it("renders only while connected", async () => {
    let renders = 0;
    const element = create(() => renders++);
    element.requestUpdate();
    stage.append(element);
    element.remove();
    await settle();
    expect(renders).to.equal(0);
    await mount(element);
    expect(renders).to.equal(1);
  });

  for (const method of ["connectedCallback", "render"]) {
    it(`shows an action sent from ${method}`, async () => {
      const { cart } = setup();
      class Sender extends hosts.ControllerHost {
        [method]() {
          super[method]();
          if (!cart.getState().paid) cart.actions.pay();
        }
      }
      const element = createView(Sender, (host) => new StoreController(host, cart, { select: (state) => state.paid }));
      expect(textOf(await mount(element))).to.equal("true");
    });
  }

  it("resolves updateComplete with false when render has asked for another", async () => {
    let renders = 0;
    const element = create(() => renders++ || element.requestUpdate());
    stage.append(element);
    expect([await element.updateComplete, await element.updateComplete, renders]).to.deep.equal([false, true, 2]);
  });

  for (const failing of ["render", "hostUpdate"]) {
    it(`rejects updateComplete when ${failing} throws, and updates again afterwards`, async () => {
      let broken = true;
      const step = (name) => () => {
        if (broken && name === failing) throw new Error("broken");
      };
      const element = create(step("render"));
      element.addController({ hostUpdate: step("hostUpdate") });
      stage.append(element);
      expect(await element.updateComplete.catch((error) => error.message)).to.equal("broken");
      broken = false;
      element.requestUpdate();
      expect(await element.updateComplete).to.equal(true);
    });
  }

  it("connects a controller once, even if another adds it while connecting", async () => {
    const log = [];
    const element = create();
    element.addController({ hostConnected: () => element.addController(logging(log)) });
    await mount(element);
    expect(log).to.deep.equal(["hostConnected", "hostUpdate", "hostUpdated"]);
  });

  it("keeps the callbacks and render of its base class", async () => {
    const log = [];
    class Base extends HTMLElement {
      connectedCallback() {
        log.push("connected");
      }
      disconnectedCallback() {
        log.push("disconnected");
      }
      render() {
        log.push("render");
      }
    }
    (await mount(create(undefined, Base))).remove();
    expect(log).to.deep.equal(["connected", "render", "disconnected"]);
  });
});
