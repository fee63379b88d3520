import { createRegisterStore, transaction } from "lumenflux";
import { serveDevtools } from "lumenflux/devtools";
import { effect } from "lumenflux/effects";

const cleanups = [];

/** Call it once in each test file. */
export const cleanUpAfterEach = () => afterEach(() => cleanups.splice(0).forEach((cleanup) => cleanup()));

export function attach(element) {
  document.body.append(element);
  cleanups.push(() => element.remove());
  return element;
}

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** The first truthy result of `read`. */
export async function until(read) {
  for (const deadline = performance.now() + 20_000; performance.now() < deadline; await nextTask()) {
    const result = read();
    if (result) return result;
  }
  throw new Error(`Still waiting for ${read}`);
}

export const textOf = (node) => node?.textContent.replace(/\s+/g, " ").trim() ?? "";

export function press(element, key) {
  element.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, composed: true }));
}

/** Puts a panel on the page, and returns ways to use it as a person would. */
export function mount(properties = {}) {
  const panel = attach(Object.assign(document.createElement("lumen-devtools"), properties));
  const all = (selector) => [...panel.shadowRoot.querySelectorAll(selector)];
  const one = (selector) => all(selector)[0];
  const button = (name) =>
    all("button").find((button) => (button.getAttribute("aria-label") ?? textOf(button)) === name);
  const rows = () => all("[role=option]");
  const type = (input, value) => {
    input.value = value;
    input.dispatchEvent(new Event("input"));
    return panel.updateComplete;
  };
  const click = async (name) => {
    (await until(() => button(name))).click();
    await panel.updateComplete;
  };
  return {
    panel,
    all,
    one,
    button,
    rows,
    click,
    ids: () => rows().map((row) => Number(textOf(row.firstElementChild))),
    row: (id) => until(() => one(`#cycle-${id}`)),
    changes: () => all(".diff li").map(textOf),
    details: () => textOf(one(".details")),
    status: () => textOf(one("[role=status]")),
    alert: () => textOf(one("[role=alert]")),
    filter: (query) => type(one("[type=search]"), query),
    scrub: (position) => type(one("[type=range]"), position),
    async select(id) {
      (await until(() => one(`#cycle-${id}`))).click();
      await panel.updateComplete;
    },
    /** The text of the file that Export saves. */
    async exportTrace() {
      await until(() => button("Export the trace")?.getAttribute("aria-disabled") === "false");
      const { click: download } = HTMLAnchorElement.prototype;
      let url;
      HTMLAnchorElement.prototype.click = function () {
        url = this.href;
      };
      await click("Export the trace");
      HTMLAnchorElement.prototype.click = download;
      return (await fetch(url)).text();
    },
    /** Resolves with the panel's complaint, which is empty if it took the file. */
    async importTrace(content) {
      const name = `${crypto.randomUUID()}.json`;
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      const input = await until(() => one("[type=file]"));
      input.files = transfer.files;
      input.dispatchEvent(new Event("change"));
      await until(() => textOf(one(".banners")).includes(name));
      return textOf(one("[role=alert]"));
    },
  };
}

/** A dispatcher with a counter, and a store `box` that holds whatever is `put` in it. */
export function createApp() {
  const [dispatcher, registerStore] = createRegisterStore();
  dispatcher.onError(() => {});
  const counter = registerStore({
    id: "counter",
    init: () => ({ count: 0 }),
    actions: {
      add(amount) {
        this.nextState({ count: this.getState().count + amount });
      },
      fail(error) {
        this.nextState({ count: -1 });
        throw error;
      },
      hold: (promise) => promise.then(() => {}),
    },
  });
  const box = registerStore({
    id: "box",
    init: () => null,
    actions: {
      put(value) {
        this.nextState(value);
      },
    },
  });
  return { dispatcher, registerStore, counter, box };
}

export function serve(dispatcher) {
  const { port1, port2 } = new MessageChannel();
  const serving = serveDevtools(dispatcher, port1);
  cleanups.push(() => serving.off());
  return { port: port2, serving };
}

/** Runs a suite for a dispatcher in this realm, and again for one behind a port. */
export function describeBoth(title, suite) {
  for (const remote of [false, true]) {
    describe(`${title}, ${remote ? "through a port" : "local"}`, () =>
      suite((properties) => {
        const app = createApp();
        const source = remote ? { port: serve(app.dispatcher).port } : { dispatcher: app.dispatcher };
        return { ...app, ui: mount({ ...source, ...properties }) };
      }));
  }
}

/**
 * Runs a suite as `describeBoth` does, and again for a trace. `look(id)` resolves with a panel that has that cycle
 * chosen: for a trace, another one that has imported the log.
 */
export function describeEverywhere(title, suite) {
  const withLook = (setup, pass) => (properties) => {
    const app = setup(properties);
    async function look(id) {
      await app.ui.row(id);
      const ui = await pass(app);
      await ui.select(id);
      return ui;
    }
    return { ...app, look };
  };
  const local = (properties) => {
    const app = createApp();
    return { ...app, ui: mount({ dispatcher: app.dispatcher, ...properties }) };
  };
  async function throughFile({ dispatcher, ui }) {
    const reader = mount({ dispatcher });
    const complaint = await reader.importTrace(await ui.exportTrace());
    if (complaint) throw new Error(complaint);
    return reader;
  }
  describeBoth(title, (setup) => suite(withLook(setup, ({ ui }) => ui)));
  describe(`${title}, from a trace`, () => suite(withLook(local, throughFile)));
}

/** Returns a function that makes an optimistic change, and gives the function that has it refused. */
export function addSaving({ dispatcher }, options) {
  const save = effect(({ answer }) => answer, {
    dispatcher,
    concurrency: "parallel",
    optimistic: ({ send }) => send(),
    onError() {},
    ...options,
  });
  return (send) => {
    let refuse;
    const call = save({ send, answer: new Promise((_, reject) => (refuse = reject)) });
    return () => {
      refuse(new Error("Refused"));
      return call.catch(() => {});
    };
  };
}

export const cardsOf = (count) => Array.from({ length: count }, (_, index) => ({ id: `c${index}`, title: "Old" }));

/** Runs one cycle of each origin. The type of the plain `restore` would mislead a guess. */
export async function changeFromEverywhere({ dispatcher, registerStore, counter, box }) {
  let write;
  const toasts = registerStore({
    id: "toasts",
    init: async () => [],
    actions: {
      remember() {
        write = (state) => this.nextState(state);
      },
    },
  });
  await toasts.ready;
  await dispatcher.hydrate({ counter: { count: 1 } });
  await dispatcher.load(counter, () => ({ count: 2 }), { type: "@persist", origin: "saved" });
  await dispatcher.load(counter, () => ({ count: 3 }), { type: "@persist", origin: "tab" });
  toasts.actions.remember();
  write(["Saved"]);
  await dispatcher.restore({ counter: { count: 2 } }, { type: "@redo", origin: "undo" });
  await dispatcher.restore({ counter: { count: 0 } }, { type: "signOut", origin: "reset" });
  await dispatcher.restore({ box: 1 }, { type: "@hydrate" });
  await dispatcher.load(box, () => 2, { type: "fetched" });
}

/** Three stores in one `checkout`, each waiting for the one before. The card "bad" fails it. */
export function addCheckout(registerStore) {
  const work = () => new Promise((resolve) => setTimeout(resolve, 20));
  const step = (id, previous, finish) =>
    registerStore({
      id,
      init: () => ({ done: false }),
      events: { Paid: "Paid" },
      actions: {
        async checkout(card, For) {
          if (previous) await For(previous);
          await work();
          this.nextState({ done: true });
          return finish?.(card);
        },
      },
    });
  step("receipt", "cart");
  step("stock");
  return step("cart", "stock", (card) => {
    if (card === "bad") throw new RangeError("Card declined");
    return "Paid";
  });
}

/**
 * Adds a `wallet`, and a `ledger` that follows it and waits for it. Returns a function that sends a transaction of
 * four steps, of which the second takes time, and fails for a price over 10.
 */
export function addOrder({ registerStore, counter, box }) {
  const wallet = registerStore({
    id: "wallet",
    init: () => 10,
    actions: {
      async pay({ price }) {
        await new Promise((resolve) => setTimeout(resolve, 20));
        if (price > this.getState()) throw new RangeError("Too little money");
        this.nextState(this.getState() - price);
      },
    },
  });
  registerStore({
    id: "ledger",
    init: () => [],
    follows: { note: wallet.actions.pay },
    actions: {
      async note({ price }, For) {
        await For("wallet");
        this.nextState([...this.getState(), price]);
      },
    },
  });
  const steps = (price) => {
    counter.actions.add(1);
    wallet.actions.pay({ price });
    counter.actions.add(2);
    box.actions.put("thé 🍵");
  };
  return (price) => transaction(() => steps(price), { type: "order" }).catch(() => {});
}
