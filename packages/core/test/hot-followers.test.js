// Followers across hot reloads. test-node/hot-reload.test.js has Vite's own part in it.
import { expect } from "chai";
import { hotFile } from "./hot-file.js";
import { setup } from "./setup.js";

/** A store that takes over another one's state after its `add`, and counts how often. */
const mirror = (registerStore, store, id) =>
  registerStore({
    id,
    localActions: true,
    init: () => ({ runs: 0 }),
    follows: { add: store?.actions.add ?? [] },
    actions: {
      add() {
        this.nextState({ runs: this.getState().runs + 1, of: store.getState() });
      },
    },
  });

describe("a follower under hot reload", () => {
  for (const id of ["cart", undefined]) {
    const kind = id ? "with an id" : "with no id";

    it(`goes on following an edited store ${kind}, whose action may change its type`, () => {
      const { counter, registerStore } = setup();
      const edit = hotFile();
      const [cart] = edit(() => [counter(id)]);
      const copy = mirror(registerStore, cart);
      for (const localActions of [true, true, false]) edit(() => [counter(id, { localActions })])[0].actions.add();
      expect(copy.getState()).to.eql({ runs: 3, of: 3 });
    });

    for (const order of ["reverse", "slice"]) {
      it(`in one file with a store ${kind} runs once and after it (listed by ${order})`, () => {
        const { counter, registerStore, dispatcher } = setup();
        const edit = hotFile();
        let cart, copy;
        for (let version = 0; version < 3; version++) {
          edit(() => {
            cart = counter(id, { localActions: true });
            copy = mirror(registerStore, cart, id && "copy");
            return [cart, copy][order]();
          });
          cart.actions.add();
        }
        expect([copy.getState(), Object.keys(dispatcher.snapshot()).length]).to.eql([{ runs: 3, of: 3 }, 2]);
      });
    }
  }

  it("runs after a store that was registered later than itself, and stops when an edit says so", () => {
    const { counter, registerStore } = setup();
    const edit = hotFile();
    const [copy] = edit(() => [mirror(registerStore, undefined, "copy")]);
    const cart = counter("cart");
    edit(() => [mirror(registerStore, cart, "copy")]);
    cart.actions.add(5);
    edit(() => [mirror(registerStore, undefined, "copy")]);
    cart.actions.add(5);
    expect(copy.getState()).to.eql({ runs: 1, of: 5 });
  });

  it("keeps its own followers behind it when it moves", () => {
    const { counter, registerStore } = setup();
    const edit = hotFile();
    const [middle] = edit(() => [mirror(registerStore, undefined, "middle")]);
    const last = mirror(registerStore, middle);
    const cart = counter("cart");
    edit(() => [mirror(registerStore, cart, "middle")]);
    middle.actions.add();
    expect(last.getState().of).to.eql({ runs: 1, of: 0 });
  });
});
