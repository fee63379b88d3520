// Answers to the tutorials. Each is the solution with changes: `[file, from, to]` replaces a text, and `[file]` leaves
// that file as it is in the starter. A wrong answer begins with the reason that it has to be given.

const decrease = "this.nextState({ count: Math.max(0, count - 1) });";
const filter = "filter((item) => item !== name)";
const fire = "return before < 20 && total >= 20 ? this.events.FreeDelivery : undefined;";
const controller = /#count = new .*?\}\);/s;
const follows = /follows: .*\n/;
const transaction = /transaction\(.*\}\);/s;
const search = /export const search.*/s;
const addTea = /export const addTea.*/s;
const reject = "if (!reply.ok) throw new Rejection(reply.reason);";
const setTins = "this.update((state) => validate({ ...state, tins }));";
const bindTins = /\$\{bind.*setTins\)\}/;
const bindGiftBox = /\$\{bind.*setGiftBox\)\}/;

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
    starter: /Sencha is not pending in the outbox/,
    wrong: [
      [/give the StoreController outbox.view\(order\)/, ["tea-order.ts"]],
      [/throw a Rejection: any other error is retried/, ["outbox.ts", "new Rejection", "new Error"]],
      [/Matcha is sold out, but stays/, ["outbox.ts", reject, ""]],
      [/has accepted is rejected/, ["outbox.ts", "!reply.ok", "reply.ok"]],
      [/does not say why/, ["outbox.ts", "reply.reason", '"No"']],
      [/view should show Sencha, but shows nothing/, ["outbox.ts", "order.actions.add", "(_: string) => {}"]],
      [/before the server has confirmed it/, ["outbox.ts", "const reply", "order.actions.add(tea); $&"]],
      [/Send no action from send/, ["outbox.ts", reject, "$& order.actions.add(tea);"]],
      [
        /ordered offline never reaches/,
        ["outbox.ts", "saveTea(tea)", '$&.catch(() => ({ ok: false, reason: "Offline" }))'],
      ],
      [EACH_RENDER, madeInRender("tea-order.ts", "order")],
    ],
    right: [
      [
        [
          "outbox.ts",
          addTea,
          `export const addTea = outbox.mutation("order", {
            apply: (tea: string) => order.actions.add(tea),
            send: (tea) => saveTea(tea).then(({ ok, reason }) => ok || Promise.reject(new Rejection(reason))),
            confirm: (_, tea) => order.actions.add(tea),
          });`,
        ],
      ],
      [
        ["tea-order.ts", "outbox.view(order)", '$&, { select: (teas) => teas.join(", ") }'],
        ["tea-order.ts", 'value.join(", ")', "value"],
      ],
    ],
  },
  forms: {
    starter: /checkbox stays ticked/,
    wrong: [
      [
        /checkbox stays ticked/,
        ["order-form.ts", bindGiftBox, ".checked=${giftBox} @change=${() => order.actions.setGiftBox(!giftBox)}"],
      ],
      [/checkbox sends no action/, ["order-form.ts", bindGiftBox, ""]],
      [/checkbox does not follow the store/, ["order-form.ts", "state.giftBox", "false as boolean"]],
      [/no action "setTins"/, ["order.ts"], ["order-form.ts", bindTins, ""]],
      [/slider does not follow the store/, ["order-form.ts", bindTins, ""]],
      [
        /slider stays at 4/,
        [
          "order-form.ts",
          bindTins,
          ".value=${tins} @input=${(e: Event) => order.actions.setTins(+(e.target as HTMLInputElement).value)}",
        ],
      ],
      [/accepts 4 tins in a gift box/, ["order.ts", "validate({ ...state, tins })", "({ ...state, tins })"]],
      [/accepts 4 tins in a gift box/, ["order.ts", "validate({ ...state, tins })", "({ ...validate(state), tins })"]],
      [/changes the note/, ["order.ts", "...state, tins", '...state, note: "", tins']],
      [EACH_RENDER, madeInRender("order-form.ts", "order")],
    ],
    right: [
      [["order.ts", setTins, "this.nextState(validate({ ...this.getState(), tins }));"]],
      [
        ["order-form.ts", "order.actions.setTins", '(value) => order.dispatch("setTins", value).catch(() => {})'],
        ["order-form.ts", "(state) => state.giftBox", "({ giftBox }) => giftBox"],
      ],
    ],
  },
};
