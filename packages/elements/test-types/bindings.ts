import { ContextConsumer, ContextProvider } from "@lit/context";
import { LitElement, type ReactiveController, type ReactiveControllerHost, html } from "lit";
import { Dispatcher, type Source, defineStore, derive, registerStore, shallowEqual, withEvents } from "lumenflux";
import { effect as createEffect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { DispatcherProvider, StoreController, dispatcherContext, scoped, watch } from "lumenflux/lit";
import { ControllerHost, StoreController as PlainController } from "lumenflux/vanilla";
import { expectType } from "../../core/test-types/expect.js";

interface Cart {
  items: string[];
  paid: boolean;
}

const cart = registerStore({
  init: (): Cart => ({ items: [], paid: false }),
  events: withEvents({ Paid: "" }),
  actions: { add(_item: string) {} },
});
const user = registerStore({ init: async () => ({ name: "" }), actions: {} });
const defined = defineStore({ init: () => 0, events: withEvents({ Full: "" }), actions: { add(_amount: number) {} } });
const total = derive([cart], (state) => state.items.length);
declare const effect: ((query: string) => Promise<Source<string>>) & Source<{ status: "idle" | "pending" }>;
declare const bareEffect: (() => Promise<void>) & Source<boolean>;
declare const host: LitElement;

// The value, the actions and the options are inferred.
{
  const whole = new StoreController(host, cart);
  expectType(whole.value).is<Cart>();
  expectType(whole.actions.add).is<(payload: string) => void>();
  const controller: ReactiveController = whole;
  const annotated: StoreController<typeof cart> = whole;
  void [controller, annotated];

  const count = new StoreController(host, cart, {
    events: ["Paid", "All"],
    select: (state) => state.items.length,
    equals: (previous, next) => (expectType([previous, next]).is<number[]>(), true),
    onChange: (value) => expectType(value).is<number>(),
  });
  expectType(count.value).is<number>();
  expectType(new StoreController(host, cart, { select: (s) => s.items, equals: shallowEqual }).value).is<string[]>();
  new StoreController(host, cart, { onChange: (value) => expectType(value).is<Cart>() });
}

// Every kind of source.
{
  expectType(new StoreController(host, user).value).is<{ name: string } | undefined>();
  expectType(new StoreController(host, user, { select: (state) => state?.name ?? "" }).value).is<string>();
  expectType(new StoreController(host, total).value).is<number>();
  expectType(new StoreController(host, total).actions).is<undefined>();
  expectType(new StoreController(host, effect, { select: (state) => state.status }).value).is<"idle" | "pending">();
  expectType(new StoreController(host, bareEffect).value).is<boolean>();
  expectType(new StoreController(host, () => bareEffect).value).is<boolean>();
  const search = createEffect(async (query: string) => query.length);
  expectType(new StoreController(host, search, { select: (state) => state.value }).value).is<number | undefined>();
  expectType(
    new StoreController(host, createHistory([cart]), { select: (state) => state.canUndo }).value,
  ).is<boolean>();
  const store: Source<Cart> = cart;
  const asyncStore: Source<{ name: string } | undefined> = user;
  expectType(new StoreController(host, store).value).is<Cart>();
  void asyncStore;
}

export class Widget extends LitElement {
  declare store?: typeof cart;
  declare index: number;
  item = new StoreController(this, cart, { select: (state) => state.items[this.index] });
  passed = new StoreController(this, () => this.store, { events: ["Paid"], select: (state) => state.paid });
  scope = new DispatcherProvider(this);
  own = new StoreController(this, scoped(this, defined), { events: ["Full"] });
  double = scoped(this, (dispatcher) => derive([defined.in(dispatcher)], (count) => count * 2));

  override render() {
    expectType(this.item.value).is<string | undefined>();
    expectType(this.passed.value).is<boolean | undefined>();
    expectType(this.passed.actions?.add).is<((payload: string) => void) | undefined>();
    expectType(this.scope.dispatcher).is<Dispatcher>();
    expectType(this.own.value).is<number>();
    expectType(this.own.actions.add).is<(payload: number) => void>();
    expectType(this.double()).is<Source<number>>();
    return html`
      ${watch(total)} ${watch(effect, (state) => state.status)} ${watch(this.double(), (n) => n.toFixed())}
      ${watch(this.store, (state) => expectType(state).is<Cart>())}
    `;
  }
}

export class Plain extends ControllerHost(HTMLElement) {
  scope = new DispatcherProvider(this);
  count = new PlainController(this, scoped(this, defined));
  override connectedCallback() {
    super.connectedCallback();
  }
  override render() {
    expectType(this.count.value).is<number>();
  }
}
export const plainHost: ReactiveControllerHost & HTMLElement = new Plain();
export class Button extends ControllerHost(HTMLButtonElement) {
  override render() {
    this.disabled = true;
  }
}
customElements.define("plain-element", ControllerHost(HTMLElement));

new DispatcherProvider(document.body, new Dispatcher());
new ContextProvider(host, { context: dispatcherContext, initialValue: new Dispatcher() });
expectType(new ContextConsumer(host, { context: dispatcherContext }).value).is<Dispatcher | undefined>();

// @ts-expect-error No such event.
new StoreController(host, cart, { events: ["Payed"] });
// @ts-expect-error No such event, behind a function either.
new StoreController(host, scoped(host, defined), { events: ["Paid"] });
// @ts-expect-error A derived value has only All.
new StoreController(host, total, { events: ["Paid"] });
// @ts-expect-error The state has no such field.
new StoreController(host, cart, { select: (state) => state.total });
// @ts-expect-error An async store has no state at first.
new StoreController(host, user, { select: (state) => state.name });
// @ts-expect-error equals compares selected values.
new StoreController(host, cart, { select: (state) => state.paid, equals: (a: Cart, b: Cart) => a === b });
// @ts-expect-error A defined store is no source until it is on a dispatcher.
new StoreController(host, defined);
// @ts-expect-error An ordinary element hosts no controllers.
new StoreController(document.body, cart);
// @ts-expect-error The payload has the wrong type.
new StoreController(host, cart).actions.add(1);
// @ts-expect-error The value is read-only.
new StoreController(host, total).value = 1;
// @ts-expect-error The state has no such field.
watch(cart, (state) => state.total);
// @ts-expect-error A state is no source.
watch(cart.getState());
// @ts-expect-error A registered store has its dispatcher already.
scoped(host, cart);
// @ts-expect-error A store is no dispatcher.
new DispatcherProvider(host, cart);
// @ts-expect-error The context holds a dispatcher.
new ContextProvider(host, { context: dispatcherContext, initialValue: cart });
// @ts-expect-error The base has to be an element.
ControllerHost(Date);
