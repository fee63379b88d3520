import { Dispatcher, createRegisterStore, withEvents } from "lumenflux";

/** A store of items that gives `Paid` on `pay`, for `registerStore` or `defineStore`. */
export const cartDefinition = {
  id: "cart",
  init: () => ({ items: [], paid: false }),
  events: withEvents({ Paid: "" }),
  actions: {
    add(item) {
      this.nextState({ items: [...this.getState().items, item] }, true);
    },
    set(items) {
      this.nextState({ items }, true);
    },
    pay() {
      this.nextState({ paid: true }, true);
      return this.events.Paid;
    },
  },
};

/** A cart on a dispatcher of its own, which collects what it reports in `errors`. */
export function setup(overrides) {
  const [dispatcher, registerStore] = createRegisterStore(new Dispatcher());
  const errors = [];
  dispatcher.onError(({ error }) => errors.push(error));
  const cart = registerStore({ ...cartDefinition, ...overrides });

  /** How many subscribers the cart's `All` has. Asking fires it, with the state unchanged. */
  function subscribers() {
    let count;
    const observer = dispatcher.observe((record) => (count = record.stores[0].subscribers));
    dispatcher.restore({ cart: cart.getState() });
    observer.off();
    return count;
  }
  return { dispatcher, registerStore, errors, cart, subscribers };
}

let tags = 0;

/** Defines an element under a new name, and returns its class. */
export function define(elementClass) {
  customElements.define(`test-element-${++tags}`, elementClass);
  return elementClass;
}

export const stage = document.body.appendChild(document.createElement("main"));
afterEach(() => stage.replaceChildren());

/** Resolves when every update has run, and after them every timer without a delay that they have set. */
export async function settle() {
  await new Promise((resolve) => setTimeout(resolve));
  await new Promise((resolve) => setTimeout(resolve));
}

export async function mount(element, parent = stage) {
  parent.append(element);
  await settle();
  return element;
}

export const textOf = (element) => (element.shadowRoot ?? element).textContent.trim();

export function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

/** The messages of the uncaught errors and unhandled rejections during `run`, which are kept from the test runner. */
export async function uncaughtDuring(run) {
  const messages = [];
  const [{ onerror }, { error: logError }] = [window, console];
  window.onerror = (_message, _file, _line, _column, error) => !!messages.push(error.message);
  window.onunhandledrejection = ({ reason }) => !messages.push(reason.message);
  console.error = () => {};
  try {
    await run();
    await settle();
  } finally {
    Object.assign(window, { onerror, onunhandledrejection: null });
    console.error = logError;
  }
  return messages;
}
