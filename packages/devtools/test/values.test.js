import { expect } from "chai";
import { cleanUpAfterEach, createApp, describeBoth, mount, textOf, until } from "./setup.js";

cleanUpAfterEach();

const circular = { name: "loop" };
circular.self = circular;
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const endless = () => ({
  get left() {
    return endless();
  },
  get right() {
    return endless();
  },
});

const SHOWN = [
  [circular, '{ name: "loop", self: [Circular] }'],
  [new Map([[{ id: 1 }, new Set([2n])]]), "Map(1) { { id: 1 } => Set(1) { 2n } }"],
  [new Date(0), "1970-01-01T00:00:00.000Z"],
  [new Date(NaN), "Invalid Date"],
  [Object.assign(document.createElement("p"), { id: "a", className: "b c" }), "<p#a.b.c>"],
  [new CustomEvent("pick", { detail: 3 }), 'CustomEvent { type: "pick", target: null, detail: 3 }'],
  [function save() {}, "ƒ save()"],
  [Object.defineProperty({}, "bad", { enumerable: true, get: () => BigInt("x") }), "{ bad: [Getter threw"],
  [revoked.proxy, "[Unreadable: TypeError"],
  [window, "Window"],
  [[NaN, -0, undefined, Symbol("s"), /a/g], "[NaN, -0, undefined, Symbol(s), /a/g]"],
  [new File(["abc"], "a.txt"), 'File { name: "a.txt", size: 3, type: "" }'],
  [new Uint8Array([1, 2]), "Uint8Array(2) { 1, 2 }"],
  [Object.create(null), "{}"],
  [JSON.parse('{"__proto__":1,"constructor":2}'), "{ __proto__: 1, constructor: 2 }"],
  [
    new (class Point {
      x = 1;
    })(),
    "Point { x: 1 }",
  ],
  [endless(), "{ left: { left:"],
  [new Array(2 ** 32 - 1), "[undefined, undefined"],
];

const CHANGES = [
  [[1, 2, 3], [1, 3], ["[1] − 2"]],
  [[{ a: 1 }], [{ a: 0 }, { a: 1 }], ["[0] + { a: 0 }"]],
  [{ a: { "b c": 1 }, gone: 1 }, { a: { "b c": 2 }, added: [] }, ['a["b c"] 1 → 2', "added + []", "gone − 1"]],
  [new Map([["tea", 3]]), new Map([["tea", 2]]), ['["tea"] 3 → 2']],
  [new Set(["a"]), new Set(["a", "b"]), ['[1] + "b"']],
  [{ at: new Date(0) }, { at: new Date(0) }, []],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, []],
  ["1", 1, ['state "1" → 1']],
];

describeBoth("values", (setup) => {
  it("shows anything safely", async () => {
    const { box, ui } = setup();
    for (const [index, [value, text]] of SHOWN.entries()) {
      box.actions.put(value);
      await ui.row(index + 1);
      expect(ui.details()).to.include(`payload: ${text}`).and.include(`state: ${text}`);
    }
  });

  it("lists the deepest changes, and one insertion as one change", async () => {
    const { box, ui } = setup();
    for (const [index, [before, after, changes]] of CHANGES.entries()) {
      box.actions.put(before);
      box.actions.put(after);
      await ui.row(index * 2 + 2);
      expect(ui.all(".diff li").map(textOf)).to.eql(changes);
    }
  });

  it("keeps markup as text", async () => {
    const markup = '<img src="x" onerror="window.ran = true">';
    const { registerStore, counter, ui } = setup();
    const actions = {
      [markup](payload) {
        this.nextState(payload);
        return markup;
      },
    };
    registerStore({ id: markup, init: () => 0, events: { [markup]: markup }, actions }).actions[markup]({
      [markup]: markup,
    });
    counter.actions.fail(new Error(markup));
    await ui.row(2);
    expect(ui.details()).to.include(markup);
    await ui.select(1);
    expect(ui.details()).to.include(`${markup} fired All, ${markup}`);
    expect(ui.all("img")).to.eql([]);
  });

  it("shows a payload as it was when sent, and points out a change made in place", async () => {
    const { registerStore, ui } = setup();
    const list = registerStore({
      init: () => [],
      actions: {
        push({ item }) {
          this.getState().push(item);
        },
      },
    });
    const payload = { item: "a" };
    list.actions.push(payload);
    payload.item = "b";
    list.actions.push(payload);
    await ui.row(2);
    expect(textOf(await ui.row(1))).to.include('{ item: "a" }');
    expect(ui.details()).to.include('[1] + "b"').and.include("Changed in place");
  });

  it("opens a large value page by page, and says what was left out", async () => {
    const { box, ui } = setup();
    box.actions.put(Array.from({ length: 2005 }, (_, index) => index));
    await ui.row(1);
    const items = () => ui.all("[aria-label=Payload] [role=treeitem]");
    items()[0].click();
    await until(() => items().length === 52);
    while (textOf(items().at(-1)).startsWith("Show more")) {
      items().at(-1).click();
      await ui.panel.updateComplete;
    }
    expect(items().slice(-2).map(textOf)).to.eql(["1999: 1999", "5 more not captured"]);
  });

  it("shows a change past the captured part", async () => {
    const { box, ui } = setup();
    const numbers = Array.from({ length: 3000 }, (_, index) => index);
    box.actions.put(numbers);
    box.actions.put(numbers.with(2999, 0));
    expect(textOf(await ui.row(2))).to.include("box[2999] 2999 → 0");
  });
});

describe("a Map in a tree", () => {
  it("stays on the line of its name", async () => {
    const { box, dispatcher } = createApp();
    const ui = mount({ dispatcher });
    box.actions.put(new Map([["a", 1]]));
    await ui.select(1);
    const [key, value] = ui.one("[role=treeitem]").children;
    expect(value.getBoundingClientRect().top).to.equal(key.getBoundingClientRect().top);
  });
});
