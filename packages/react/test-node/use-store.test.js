// React ships only as CommonJS, so each test bundles its page. All run on React's development build, in StrictMode.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createRegisterStore } from "lumenflux";
import { useStore } from "lumenflux/react";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { launchChromium } from "../../../tools/browsers.js";
import { bundle, openScript } from "../../elements/test-node/setup.js";

const browser = await launchChromium();
after(() => browser.close());

const prelude = `
  import { LitElement, html } from "lit";
  import { derive, dispatcher, registerStore, shallowEqual } from "lumenflux";
  import { StoreController } from "lumenflux/lit";
  import { Rejection, createOutbox } from "lumenflux/outbox";
  import { useStore } from "lumenflux/react";
  import { StrictMode, act, memo, useEffect, useLayoutEffect, useState } from "react";
  import { createRoot, hydrateRoot } from "react-dom/client";

  const createCart = (id, items) => registerStore({
    id,
    init: () => ({ items }),
    actions: {
      set(items) { this.nextState({ items }); },
      async slow(gate) { this.nextState({ items: [] }); await gate; },
    },
    localActions: true,
  });
  const cart = createCart("cart", ["tea"]);
  const container = document.querySelector("main");
  let root;
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;

  /** Runs a step, waits for React and Lit, and gives the page's text. */
  async function step(run) {
    await act(async () => void run());
    return container.textContent + (container.querySelector("lit-items")?.shadowRoot.textContent ?? "");
  }
  const show = (view) => step(() => (root ??= createRoot(container)).render(<StrictMode>{view}</StrictMode>));
  const set = (...items) => step(() => cart.actions.set(items));
  function subscribers(store = cart) {
    let count;
    const observer = dispatcher.observe((record) => (count = record.stores[0].subscribers));
    act(() => void dispatcher.restore({ [store.id]: store.getState() }));
    observer.off();
    return count;
  }
`;

/** Runs the body of an async function in the page, and gives its result. Any error or warning there fails the test. */
async function run(t, body, markup = "") {
  const contents = `${prelude} window.run = async () => { ${body} };`;
  const { code } = await bundle(contents, { loader: "jsx", jsx: "automatic" });
  const { page, problems } = await openScript(t, browser, code, `<main>${markup}</main>`);
  const result = await page.evaluate(() => window.run());
  assert.deepEqual(problems, []);
  return result;
}

const patterns = {
  useStore: "const useCart = () => useStore(cart);",
  "useEffect with subscribeTo.All and off()": `
    function useCart() {
      const [state, setState] = useState(cart.getSnapshot);
      useEffect(() => {
        setState(cart.getSnapshot());
        const subscription = cart.subscribeTo.All(setState);
        return () => subscription.off();
      }, []);
      return state;
    }`,
};

for (const [name, useCart] of Object.entries(patterns)) {
  test(`${name} shares a store with a Lit element, subscribes once and lets go`, async (t) => {
    const seen = await run(
      t,
      `${useCart}
      customElements.define("lit-items", class extends LitElement {
        cart = new StoreController(this, cart);
        render() {
          const onClick = () => this.cart.actions.set(["from Lit"]);
          return html\`<button @click=\${onClick}>|\${this.cart.value.items}</button>\`;
        }
      });
      const Items = () => <button onClick={() => cart.actions.set(["from React"])}>{useCart().items}</button>;
      const click = (parent) => step(() => parent.querySelector("button").click());
      return [
        await show(<><Items /><lit-items /></>),
        await click(container),
        await click(container.querySelector("lit-items").shadowRoot),
        subscribers(),
        await show(null),
        subscribers(),
      ];`,
    );
    assert.deepEqual(seen, ["tea|tea", "from React|from React", "from Lit|from Lit", 2, "", 0]);
  });
}

test("an inline selector may return a new object each time, and follows its props", async (t) => {
  const seen = await run(
    t,
    `const Items = ({ letter }) => useStore(cart, (state) => state.items.filter((item) => item[0] === letter)).join();
    return [await show(<Items letter="t" />), await set("tea", "milk", "toast"), await show(<Items letter="m" />)];`,
  );
  assert.deepEqual(seen, ["tea", "tea,toast", "milk"]);
});

test("equals prevents a render, and keeps the value through renders for other reasons", async (t) => {
  const seen = await run(
    t,
    `const commits = [];
    function Items() {
      const items = useStore(cart, (state) => [...state.items], shallowEqual);
      useEffect(() => void commits.push(items));
      return items;
    }
    await show(<Items />);
    const first = commits.splice(0).at(-1);
    await set("tea");
    const afterEqual = commits.length;
    await show(<Items unrelated />);
    return [afterEqual, commits.map((items) => items === first), await set("milk")];`,
  );
  assert.deepEqual(seen, [0, [true], "milk"]);
});

test("a source may be missing, arrive and be swapped, and may be derived or callable", async (t) => {
  const seen = await run(
    t,
    `const other = createCart("other", ["jam"]);
    const callable = Object.assign(() => {}, derive([other], (state) => ({ items: [state.items.length] })));
    const Items = ({ source }) => useStore(source, (state) => state.items.join()) ?? "none";
    return [
      await show(<Items />),
      await show(<Items source={cart} />),
      await show(<Items source={callable} />),
      await step(() => other.actions.set([])),
      [subscribers(cart), subscribers(other)],
    ];`,
  );
  assert.deepEqual(seen, ["none", "tea", "1", "0", [0, 1]]);
});

test("an action sent before the subscription begins is shown", async (t) => {
  const text = await run(
    t,
    `function Items() {
      useLayoutEffect(() => cart.actions.set(["early"]), []);
      return useStore(cart).items;
    }
    return show(<Items />);`,
  );
  assert.equal(text, "early");
});

test("a row whose item is removed throws nothing, and one that stays does", async (t) => {
  const seen = await run(
    t,
    `const Row = memo(({ index }) => useStore(cart, (state) => state.items[index].toUpperCase()));
    const List = () => useStore(cart).items.map((_, index) => <Row key={index} index={index} />);
    await set("a", "b");
    const texts = [await show(<List />), await set("c"), await show(<Row index={0} />)];
    return [...texts, await set().catch((error) => error.name)];`,
  );
  assert.deepEqual(seen, ["AB", "C", "C", "TypeError"]);
});

test("a key that changes to a missing record throws, and never gives the former record", async (t) => {
  const seen = await run(
    t,
    `const Row = ({ index }) => useStore(cart, (state) => state.items[index].toUpperCase(), () => true);
    return [await show(<Row index={0} />), await show(<Row index={5} />).catch((error) => error.name), container.textContent];`,
  );
  assert.deepEqual(seen, ["TEA", "TypeError", ""]);
});

test("a render during a slow action shows the committed state", async (t) => {
  const seen = await run(
    t,
    `const Items = () => useStore(cart).items.length;
    const gate = Promise.withResolvers();
    cart.actions.slow(gate.promise);
    return [await show(<Items />), await step(gate.resolve)];`,
  );
  assert.deepEqual(seen, ["1", "0"]);
});

test("it renders on the server, and hydrates with no mismatch", async (t) => {
  const [, registerStore] = createRegisterStore();
  const cart = registerStore({ init: () => ({ items: ["tea"] }), actions: {} });
  const markup = renderToString(createElement(() => createElement("p", null, useStore(cart).items.join())));
  assert.equal(markup, "<p>tea</p>");
  const seen = await run(
    t,
    `const Items = () => <p>{useStore(cart, (state) => [...state.items]).join()}</p>;
    const paragraph = container.firstChild;
    await step(() => hydrateRoot(container, <StrictMode><Items /></StrictMode>));
    return [await set("milk"), paragraph.isConnected];`,
    markup,
  );
  assert.deepEqual(seen, ["milk", true]);
});

test("an outbox's view and its list change in one render, at a call, a confirmation and a rejection", async (t) => {
  const seen = await run(
    t,
    `const outbox = createOutbox([cart]);
    const replies = { jam: Promise.withResolvers(), rye: Promise.withResolvers() };
    const add = outbox.mutation("add", {
      apply: (item) => cart.actions.set([...cart.getState().items, item]),
      send: (item) => replies[item].promise,
    });
    const commits = new Set();
    function Items() {
      const { items } = useStore(outbox.view(cart));
      const text = items + " " + useStore(outbox, ({ pending }) => pending.length);
      useLayoutEffect(() => void commits.add(text));
      return text;
    }
    await show(<Items />);
    let calls;
    await step(() => (calls = [add("jam"), add("rye")]));
    await act(() => (replies.jam.resolve(), calls[0]));
    replies.rye.promise.catch(() => {});
    await act(() => (replies.rye.reject(new Rejection("Sold out")), calls[1].catch(() => {})));
    return [...commits];`,
  );
  assert.deepEqual(seen, ["tea 0", "tea,jam,rye 2", "tea,jam,rye 1", "tea,jam 0"]);
});
