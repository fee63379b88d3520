// Answers to the tutorials. Each is the solution with changes: `[file, from, to]` replaces a text, and `[file]` leaves
// that file as it is in the starter. A wrong answer begins with the reason that it has to be given.

const decrease = "this.nextState({ count: Math.max(0, count - 1) });";
const filter = "filter((item) => item !== name)";
const fire = "return before < 20 && total >= 20 ? this.events.FreeDelivery : undefined;";
const controller = /#count = new .*?\}\);/s;
const follows = /follows: .*\n/;
const transaction = /transaction\(.*\}\);/s;
const search = /export const search.*/s;
const choose = /export const choose.*/s;

const onFreeDelivery = /order.subscribeTo.FreeDelivery.*/;
const announceInHandler = ["order.ts", fire, 'if (before < 20 && total >= 20) announce("Delivery is free"); $&'];

const EACH_RENDER = /Each render of <[a-z-]+> adds another subscriber/;
const EACH_USE = /Using the page adds subscribers/;

/** Moves the creation of a field's controller into render(). */
const madeInRender = (file, field) => [
  file,
  new RegExp(`#${field} = (new StoreController.*?\\));(.*?render\\(\\) \\{)(.*?)this\\.#${field}\\.`, "s"),
  "$2 const controller = $1; $3controller.",
];

/** A badge that subscribes by itself, and only renders for a new number. */
const subscribedByHand = (cleanUp) => `
  #count = { value: 0 };
  #subscription?: { off(): void };
  connectedCallback() {
    super.connectedCallback();
    const update = ({ items }: { items: string[] }) => {
      if (items.length !== this.#count.value) this.requestUpdate();
      this.#count.value = items.length;
    };
    update(cart.getSnapshot());
    this.#subscription = cart.subscribeTo.All(update);
  }
  disconnectedCallback() {
    super.disconnectedCallback();
    ${cleanUp}
  }`;

/** An optimistic change with a rollback of its own, which has the state from `before` the call. */
const undoneByHand = (rollback) => `
  import { dispatcherOf } from "lumenflux";
  const save = effect(saveTea, { concurrency: "queue" });
  export function choose(tea: string) {
    const before = order.getSnapshot();
    order.actions.setTea(tea);
    save(tea).catch(() => ${rollback});
  }`;

export const answers = {
  "first-store": {
    starter: /After − from 5, the count should show 4, but shows 5/,
    wrong: [
      [/shows -1. Never go below zero/, ["counter.ts", "Math.max(0, count - 1)", "count - 1"]],
      [/from 1, the count should show 0, but shows 1/, ["counter.ts", "max(0,", "max(1,"]],
      [/decrease returned null/, ["counter.ts", decrease, "$& return null;"]],
      [/in place/, ["counter.ts", decrease, "if (count) this.getState().count--;"]],
      [/The console shows: .*Too low/, ["counter.ts", decrease, 'if (count) throw new Error("Too low");']],
      [/^Uncaught.*Late/, ["counter.ts", decrease, '$& setTimeout(() => { throw new Error("Late"); });']],
      [/counter.ts, line 12: A handler does not return the new state/, ["counter.ts", decrease, "return { count };"]],
      [/not assignable to type 'number'/, ["counter.ts", "Math.max(0, count - 1)", '"4"']],
      [
        /the store has gone below zero/,
        ["counter.ts", "Math.max(0, count - 1)", "count - 1"],
        ["my-counter.ts", "this.#counter.value.count", "Math.max(0, $&)"],
      ],
      [EACH_RENDER, madeInRender("my-counter.ts", "counter")],
    ],
    right: [
      [["counter.ts", decrease, "if (count > 0) this.nextState({ count: count - 1 });"]],
      [["counter.ts", decrease, "if (!count) return null; this.nextState({ count: count - 1 }, true);"]],
    ],
  },
  payloads: {
    starter: /no action "remove"/,
    wrong: [
      [/"Remove Oolong" button sends no action/, ["cart-list.ts"]],
      [/shows Oolong. .*keep all the others/, ["cart.ts", "item !== name", "item === name"]],
      [
        /After "Remove Assam", the order should show Sencha, Oolong/,
        ["cart-list.ts", "remove(name);", 'remove("Oolong");'],
      ],
      [/remove returned null/, ["cart.ts", "{ items }, true);", "$& return null;"]],
      [/should show Table 9, but shows Table 4/, ["cart.ts", "{ items }, true", '{ items, customer: "Table 4" }']],
      [/would lose customer/, ["cart.ts", "{ items }, true", "{ items }"]],
      [EACH_RENDER, madeInRender("cart-list.ts", "cart")],
      [
        EACH_USE,
        ["cart-list.ts", "cart.actions.remove(name);", "$& cart.subscribeTo.All(() => this.requestUpdate());"],
      ],
    ],
    right: [
      [["cart.ts", "{ items }, true", "{ ...this.getState(), items }"]],
      [
        ["cart.ts", filter, "slice(); items.splice(items.indexOf(name), 1)"],
        ["cart-list.ts", "cart.actions.remove(name)", 'void cart.dispatch("remove", name)'],
      ],
    ],
  },
  events: {
    starter: /no event "FreeDelivery"/,
    wrong: [
      [
        /total should show 8, but shows 0. The state did change, but add returned null/,
        ["order.ts", "undefined", "null"],
      ],
      [/fired from 24 to 32. Return it only if the total was below 20/, ["order.ts", "before < 20 && ", ""]],
      [/exactly 20/, ["order.ts", "total >= 20", "total > 20"]],
      [/no notice shows/, ["order.ts", onFreeDelivery, ""]],
      [/though the event did not fire/, ["order.ts", "subscribeTo.FreeDelivery", "subscribeTo.All"]],
      [
        /before anything is ordered/,
        ["order.ts", '() => announce("Delivery is free")', '(announce("Free"), () => {})'],
      ],
      [
        /next order can earn it again/,
        ["order.ts", fire, "if (total >= 20 && !told) return (told = true), this.events.FreeDelivery;"],
        ["order.ts", "export const", "let told = false; $&"],
      ],
      [EACH_RENDER, madeInRender("order-total.ts", "order")],
      [/nothing is subscribed to FreeDelivery/, ["order.ts", onFreeDelivery, ""], announceInHandler],
      [/The handler shows the notice itself/, ["order.ts", 'announce("Delivery is free")', "{}"], announceInHandler],
      [
        EACH_USE,
        ["order.ts", onFreeDelivery, ""],
        ["order.ts", fire, 'order.subscribeTo.FreeDelivery(() => announce("Delivery is free")); $&'],
      ],
    ],
    right: [
      [["order.ts", fire, "if (before < 20 && total >= 20) return this.events.FreeDelivery;"]],
      [["order.ts", fire, "return total < 20 || before >= 20 ? this.events.All : [this.events.FreeDelivery];"]],
    ],
  },
  "store-controller": {
    starter: /With 41 in the cart, the badge should show 41, but shows 0/,
    wrong: [
      [/renders for a note too/, ["cart-badge.ts", "state.items.length", "[state.items.length]"]],
      [/should show 41, but shows 0/, ["cart-badge.ts", "state.items.length", "state.note.length"]],
      [/shows no number/, ["cart-badge.ts", "state.items.length", "state.items"]],
      [/still renders after it is removed/, ["cart-badge.ts", controller, subscribedByHand("")]],
      [/is a StoreController/, ["cart-badge.ts", "#count.value", "#count.items.length"]],
      [EACH_RENDER, madeInRender("cart-badge.ts", "count")],
    ],
    right: [
      [
        ["cart-badge.ts", "state.items.length", "state.items"],
        ["cart-badge.ts", "#count.value", "#count.value.length"],
      ],
      [["cart-badge.ts", controller, subscribedByHand("this.#subscription?.off();")]],
      [
        ["cart-badge.ts", controller, "#count?: { value: number };"],
        [
          "cart-badge.ts",
          "this.#count.value",
          "(this.#count ??= new StoreController(this, cart, { select: ({ items }) => items.length })).value",
        ],
      ],
    ],
  },
  "two-stores": {
    starter: /the total should show 4, but shows 0. Nothing runs charge/,
    wrong: [
      [
        /in a later cycle/,
        ["shop.ts", follows, ""],
        ["shop.ts", "item]);", "$& this.sendAction(bill.actions.charge, item);"],
      ],
      [/charged twice/, ["shop.ts", "item]);", "$& this.sendAction(bill.actions.charge, item);"]],
      [/should show 8, but shows 4. charge runs/, ["shop.ts", "total + price", "price"]],
      [/bill has no part in it/, ["shop.ts"], ["shop-bill.ts", "#bill.value.total", "#cart.value.length * 4"]],
      [
        /also ran "bill", only because/,
        ["shop.ts", "localActions: true,", ""],
        ["shop.ts", /follows: .*charge\(/s, "actions: { add("],
      ],
      [/cannot take the payload/, ["shop.ts", "name: string; price: number", "name: string; price: string"]],
      [EACH_RENDER, madeInRender("shop-bill.ts", "bill")],
    ],
    right: [
      [["shop.ts", "charge: cart.actions.add", "charge: [cart.actions.add]"]],
      [["shop.ts", /charge: (.*)charge\(\{ price \}: \{ price: number \}/s, "count: $1count({ price }: Item"]],
    ],
  },
  rollback: {
    starter: /Tins should show 2, but shows 3. .*inside one transaction/,
    wrong: [
      [/is not refused/, ["shop.ts", "coins < 0", "coins < -9"]],
      [/the tin stays in the bag/, ["shop.ts", "[...tins, name]", "(tins.push(name), tins)"]],
      [/Throw only when there are too few/, ["shop.ts", "coins < 0", "coins <= 0"]],
      [/inside one transaction/, ["shop.ts", transaction, "wallet.actions.pay(price); bag.actions.add(name);"]],
      [/Tins should show 2, but shows 1/, ["shop.ts", "[...tins, name]", "[name]"]],
      [EACH_RENDER, madeInRender("tea-stall.ts", "bag")],
    ],
    right: [
      [["shop.ts", "[...tins, name]", "tins.concat(name)"]],
      [["shop.ts", transaction, "transaction(() => { wallet.actions.pay(price); bag.actions.add(name); });"]],
    ],
  },
  effects: {
    starter: /not an effect yet/,
    wrong: [
      [/nothing shows while it runs/, ["tea-search.ts"]],
      [/before anything is typed/, ["tea-search.ts", '=== "pending"', '!== "success"']],
      [/finds nothing/, ["search.ts", "onSuccess: results.actions.found,", ""]],
      [
        /shows Assam, Darjeeling, Matcha, Sencha, which is not the result for "cha"/,
        [
          "search.ts",
          search,
          "export const search = effect(async (q: string) => results.actions.found(await findTeas(q)));",
        ],
      ],
      [/not the result for "cha"/, ["search.ts", "onSuccess:", 'concurrency: "parallel", $&']],
      [
        /still holds the queue/,
        ["search.ts"],
        ["search.ts", "results.actions.lookUp", 'effect((query: string) => results.dispatch("lookUp", query))'],
      ],
      [EACH_RENDER, madeInRender("tea-search.ts", "search")],
      [EACH_RENDER, ["tea-search.ts", "render() {", "$& search.subscribeTo.All(() => this.requestUpdate());"]],
    ],
    right: [
      [
        [
          "search.ts",
          search,
          "export const search = effect(findTeas, { onSuccess: (teas) => results.actions.found(teas) });",
        ],
      ],
      [
        [
          "search.ts",
          search,
          `export const search = effect(async (query: string, { signal }) => {
            const names = await findTeas(query);
            if (!signal.aborted) results.actions.found(names);
          });`,
        ],
      ],
    ],
  },
  "persistence-and-undo": {
    starter: /does not export "saved"/,
    wrong: [
      [/not saved under the key "shopping"/, ["list.ts", '"shopping"', '"other"']],
      [/After "Undo", the list should show Tea, but shows Tea, Cake/, ["shopping-list.ts"]],
      [/stays enabled/, ["shopping-list.ts", "${!canUndo}", "${false}"]],
      [/Undo is disabled, though/, ["shopping-list.ts", "${!canUndo}", "${canUndo}"]],
      [/After a reload .* Undo would be enabled/, ["shopping-list.ts", "!canUndo", "!this.#list.value.items.length"]],
      [EACH_RENDER, madeInRender("shopping-list.ts", "edits")],
    ],
    right: [
      [["shopping-list.ts", "@click=${this.#undo}", "@click=${() => edits.undo()}"]],
      [
        ["shopping-list.ts", "(this, edits)", "(this, edits, { select: (state) => state.canUndo })"],
        ["shopping-list.ts", "{ canUndo } =", "canUndo ="],
      ],
    ],
  },
  "optimistic-changes": {
    starter: /Sencha does not show until the server answers/,
    wrong: [
      [
        /shows Rooibos, then Sencha, then Rooibos/,
        ["order.ts", "onError:", "onSuccess: (_, tea) => order.actions.setTea(tea), onError:"],
      ],
      [/the server ends with Sencha/, ["order.ts", "onError:", 'concurrency: "parallel", onError:']],
      [/the server ends with Sencha/, ["order.ts", "onError:", 'concurrency: "latest", onError:']],
      [
        /Rooibos does not show at once while Sencha is being saved/,
        ["order.ts", /saveTea\(tea\), \{\n.*\n/, '(order.actions.setTea(tea), saveTea(tea)), { concurrency: "queue",'],
      ],
      [/accepts both teas, but the page says "Sorry/, ["order.ts", "onError:", "onSuccess:"]],
      [/Oolong is refused, but stays/, ["order.ts", "saveTea(tea)", "saveTea(tea).catch(() => {})"]],
      [/biscuit .* is gone/, ["order.ts", choose, undoneByHand("void dispatcherOf(order).restore({ order: before })")]],
      [/ends on Matcha, not Assam/, ["order.ts", choose, undoneByHand("order.actions.setTea(before.tea)")]],
      [/nothing says why/, ["order.ts", /onError:.*/, ""]],
      [
        /but shows Oolong, then Assam/,
        ["order.ts", /notice\.actions\.show\(.*\)/, '{ order.actions.setTea("Assam"); $&; }'],
      ],
    ],
    right: [
      [
        [
          "order.ts",
          "(tea: string) => saveTea(tea)",
          "(_: string, { changeTo }) => saveTea(changeTo(order).after.tea)",
        ],
      ],
      [
        [
          "order.ts",
          choose,
          `export const choose = effect(saveTea, { concurrency: "queue", optimistic: order.actions.setTea, onError() {} });
          choose.subscribeTo.All(({ error }) => notice.actions.show(error instanceof Error ? error.message : ""));`,
        ],
      ],
    ],
  },
};
