import { SignalWatcher } from "@lit-labs/signals";
import { expect } from "chai";
import { LitElement, html } from "lit";
import { derive } from "lumenflux";
import { StoreController } from "lumenflux/lit";
import { fromSignal, toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";
import { collect } from "../../core/test/setup.js";
import { define, mount, settle, textOf, uncaughtDuring } from "../../elements/test/setup.js";
import { setup, watching } from "./setup.js";

describe("fromSignal", () => {
  it("is current at once, and tells subscribers once for several writes", async () => {
    const amount = new Signal.State(1);
    const source = fromSignal(amount);
    const values = collect(source.subscribeTo.All);
    amount.set(2);
    amount.set(3);
    expect([source.getSnapshot(), values]).to.eql([3, []]);
    await settle();
    amount.set(4);
    await settle();
    expect(values).to.eql([3, 4]);
  });

  it("tells of a computed only when its value has changed", async () => {
    const amount = new Signal.State(1);
    const values = collect(fromSignal(new Signal.Computed(() => amount.get() > 2)).subscribeTo.All);
    for (const next of [2, 3, 4]) {
      amount.set(next);
      await settle();
    }
    expect(values).to.eql([true]);
  });

  it("stops watching at off, even with a change under way", async () => {
    const amount = new Signal.State(1);
    const values = [];
    const subscription = fromSignal(amount).subscribeTo.All((value) => values.push(value));
    amount.set(2);
    subscription.off();
    subscription.off();
    await settle();
    expect([values, Signal.subtle.hasSinks(amount)]).to.eql([[], false]);
  });

  it("reports a computed's error, and goes on", async () => {
    const text = new Signal.State("1");
    const values = collect(fromSignal(new Signal.Computed(() => JSON.parse(text.get()))).subscribeTo.All);
    expect(await uncaughtDuring(() => text.set("{"))).to.have.length(1);
    text.set("2");
    await settle();
    expect(values).to.eql([2]);
  });

  it("is an input of derive, with no half of an action", async () => {
    const { first, second } = setup();
    const computed = [];
    const doubled = fromSignal(new Signal.Computed(() => toSignal(second).get() * 2));
    const pair = derive([first, doubled], (...values) => (computed.push(values.join()), values.join()));
    const values = collect(pair.subscribeTo.All);
    watching(toSignal(pair));
    first.actions.add();
    await settle();
    expect([computed, values]).to.eql([["0,0", "1,2"], ["1,2"]]);
  });

  it("is current at once on the way back through toSignal", () => {
    const amount = new Signal.State(1);
    const doubled = derive([fromSignal(amount)], (value) => value * 2);
    const signal = new Signal.Computed(() => toSignal(doubled).get());
    signal.get();
    amount.set(2);
    expect(signal.get()).to.equal(4);
  });

  it("recovers through toSignal from an error that it had when first watched", () => {
    const text = new Signal.State("{");
    const parsed = derive([fromSignal(new Signal.Computed(() => JSON.parse(text.get())))], (value) => value);
    const signal = new Signal.Computed(() => toSignal(parsed).get());
    let notified = 0;
    new Signal.subtle.Watcher(() => notified++).watch(signal);
    expect(() => signal.get()).to.throw(SyntaxError);
    text.set("2");
    expect([notified, signal.get()]).to.eql([1, 2]);
  });

  it("renders through StoreController what is selected, even under SignalWatcher", async () => {
    const user = new Signal.State({ name: "Ada", visits: 0 });
    const Name = define(
      class extends SignalWatcher(LitElement) {
        renders = 0;
        name = new StoreController(this, fromSignal(user), { select: ({ name }) => name });
        render() {
          this.renders++;
          return html`${this.name.value}`;
        }
      },
    );
    const element = await mount(new Name());
    for (const name of ["Ada", "Grace"]) {
      user.set({ name, visits: 1 });
      await settle();
    }
    expect([textOf(element), element.renders]).to.eql(["Grace", 2]);
    element.remove();
    expect(Signal.subtle.hasSinks(user)).to.equal(false);
  });

  it("gives one source for one signal, and refuses anything else", () => {
    const amount = new Signal.State(1);
    expect(fromSignal(amount)).to.equal(fromSignal(amount));
    for (const wrong of [undefined, null, { get: () => 1 }]) {
      expect(() => fromSignal(wrong)).to.throw(TypeError, "fromSignal() takes a Signal.State");
    }
  });
});
