import assert from "node:assert/strict";
import { it } from "node:test";
import * as fc from "fast-check";
import { compile } from "./compile.js";

const sound = `
import { registerStore, transaction, withEvents } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { StoreController } from "lumenflux/lit";
import { persist as save } from "lumenflux/persist";

const fetchNames = async () => [\`\${"{"} (\`, "[", String(/[(]/)]; // Brackets in text: ((
const cart = registerStore({
  id: "cart",
  init: () => ({ count: 0, items: [] as string[] }),
  events: withEvents({ Full: "" }),
  actions: {
    clear() { this.nextState({ count: 0, items: [] }); },
    pick(item: { name: string }) { console.log(item); },
    async add(name: string) { const { count, items } = this.getState(); /*handler*/ },
  },
});
const bill = registerStore({ init: () => 0, follows: { charge: cart.actions.add }, actions: { charge(name: string) {} } });
const search = effect((query: string) => fetchNames(), { onError: (error) => console.log(error) });
class Badge {
  #count = new StoreController(this, cart, { select: (state) => state.count });
  addController() {}
  requestUpdate() {}
  render() { /*element*/ }
}
/*module*/
`;

const [handler, element, module] = ["/*handler*/", "/*element*/", "/*module*/"];

/** What is replaced, by what, and the advice. With none, TypeScript's own message is the clearer one. */
const mistakes = [
  [handler, "count--;", /count is a constant. To change the state/],
  [handler, "this.count--;", /this\.getState\(\)\.count, and writes/],
  [handler, "this.setState({});", /writes a new one with this\.nextState/],
  [handler, "this.clear();", /this has no "clear"/],
  [handler, "nextState({});", /write this\.nextState/],
  [handler, "state.count;", /reads the state with this\.getState/],
  [handler, "this.getState.count;", /Call it first: this\.getState\(\)\.count/],
  [handler, "this.getState() - 1;", /whole state.*this\.getState\(\)\.count/],
  [handler, "this.getState() + 1;", /whole state/],
  [handler, "return { count };", /does not return the new state/],
  [handler, "this.nextState({ count });", /would lose items.*add true/],
  [handler, "this.nextState(items, true);", /this\.nextState\(\{ items \}, true\)/],
  [handler, "this.nextState({ total: 1 }, true);", /no "total", only count and items/],
  [handler, "this.nextState(() => ({ count }));", /not a function/],
  [handler, "this.nextState({ items: items.push(name) }, true);", /push\(\) changes the old array/],
  [handler, "this.nextState({ items: fetchNames() }, true);", /fetchNames gives a promise/],
  [handler, 'this.nextState({ count: "1" }, true);'],
  [handler, "[1].forEach(function () { this.getState(); });", /Make it an arrow function/],
  [handler, "return this.events.Paid;", /no event "Paid".*Full and All/],
  [handler, "return this.Full;", /return this\.events\.Full/],
  [handler, "return Full;", /the event is this\.events\.Full/],
  [handler, "this.events.Full();", /An event is a name/],
  [handler, 'this.emit("Full");', /To fire an event, return it/],
  [handler, 'return count ? "Paid" : null;', /returns "Paid", which is no event/],
  [handler, "return count > 1 && this.events.Full;", /may return true or false/],
  ["clear() {", "clear: () => {", /as a method: clear\(\)/],
  ["console.log(item)", "console.log(count)", /const \{ count \} = this\.getState\(\)/],
  ["charge(name: string)", "charge(name: string, price: number)", /only one payload/],
  ["actions: { charge", 'actions: { id: "bill", charge', /only functions, and "id"/],
  ['Full: ""', "Full", /needs a value.*Full: ""/],
  [/ as string\[\](.*)\/\*handler\*\//s, "$1items.includes(name);", /empty array in init/],
  [/ as string\[\](.*)\/\*handler\*\//s, "$1this.nextState({ items: [...items, name] }, true);", /empty array in init/],
  [/ as string\[\](.*)\/\*handler\*\//s, "$1Math.abs(name);"],
  ["{ charge: cart.actions.add }", "cart.actions.add", /follows pairs an own action/],
  ["charge: cart.actions.add", "add: cart.actions.add", /own actions \(charge\)/],
  ["charge: cart.actions.add", 'charge: "add"', /no quotes and no call/],
  ["charge(name: string)", "charge(name: number)", /charge cannot take the payload/],
  [module, 'cart.add("tea");', /cart\.actions\.add/],
  [module, "cart.actions.remove();", /no action "remove".*clear, pick and add/],
  [module, "cart.actions.add();", /add needs a payload of type string/],
  [module, "cart.actions.add(3);", /of type string, but this is number/],
  [module, "cart.actions.add(Math.abs(3));", /of type string, but this is number/],
  [module, 'cart.actions.add("tea", 2);', /add takes one payload/],
  [module, "cart.actions.clear(1);", /clear takes no payload/],
  [module, "cart.actions.pick({ name: 1 });"],
  [module, "cart.actions.add(String(Math.abs()));"],
  [module, "cart.actions.add(Math.abs().toFixed());"],
  [module, "cart.nextState({});", /Only a store's own handlers/],
  [module, "const { count } = cart;", /cart\.getSnapshot\(\)\.count/],
  [module, "cart.subscribe(() => {});", /cart\.subscribeTo\.All/],
  [module, 'cart.subscribeTo("Full");', /a function for each event/],
  [module, "cart.subscribeTo.Full(console.log(1));", /calls console\.log at once/],
  [module, "transaction(cart.actions.clear());", /transaction takes one function/],
  [module, "transaction(() => { Math.abs(); });"],
  [module, "transaction(() => Math.abs());"],
  [module, "createHistory(cart);", /an array of stores/],
  [module, 'save(cart, "cart");', /persist takes a store and options/],
  [module, "save(cart, { key: 1 });"],
  [module, "function persist(key: string) {} persist();"],
  [module, "search(1);", /search takes a payload of type string/],
  [module, 'effect((_query) => 1)("tea");', /takes no payload/],
  [module, "search.status;", /search\.getSnapshot\(\)\.status/],
  [module, "({ actions: {} }).actions.add;"],
  [module, "defineStore({});"],
  ["console.log(error)", "error.message", /Anything can be thrown/],
  ["(this, cart,", "(cart,", /new StoreController\(this, store\)/],
  [element, "this.#count.value.count;", /its type is number. With select/],
  [element, "this.#count.count;", /is in this\.#count\.value\./],
  [element, 'this.#count.add("tea");', /this\.#count\.actions\.add/],
  [element, "this.#cart;", /no field #cart/],
  [handler, "if (count) {", /A "\{" is never closed/],
  [handler, "Math.abs(1));", /a "\)" too many/],
  [handler, "this.nextState({ count - 1 });", /needs a name and a colon/],
  [handler, "this.nextState({ count: count - });"],
  ['id: "cart",', 'id: "cart"', /comma is missing before init/],
  ['id: "cart",', 'id: "cart";', /not by semicolons/],
  ["clear() {", "function clear() {", /leave out "function": clear\(\)/],
];

it("the program that the mistakes are made in is sound", () => {
  assert.deepEqual(compile({ "main.ts": sound }).problems, []);
});

for (const [from, to, expected] of mistakes) {
  it(`${to} ${expected ? "is put into plain words" : "is left to TypeScript"}`, () => {
    const [{ advice, message }] = compile({ "main.ts": sound.replace(from, to) }).problems;
    if (expected) assert.match(advice ?? `No advice on: ${message}`, expected);
    else assert.equal(advice, undefined);
  });
}

it("half-typed code gets advice with no holes in it, and on one syntax error at most", () => {
  const cut = fc.tuple(fc.nat(sound.length), fc.integer({ min: 1, max: 12 }));
  const property = fc.property(cut, ([start, length]) => {
    const { problems } = compile({ "main.ts": sound.slice(0, start) + sound.slice(start + length) });
    const advised = problems.filter(({ advice }) => advice !== undefined);
    for (const { advice } of advised) assert.doesNotMatch(advice, /^$|\[object|undefined[^.]/);
    assert.ok(advised.filter(({ syntax }) => syntax).length <= 1);
  });
  fc.assert(property, { seed: 2718, numRuns: 40 });
});
