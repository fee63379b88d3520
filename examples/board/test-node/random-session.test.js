// Two people crowd onto a few cards, on a bad network, and go offline and reload. BOARD_SEEDS sets how many sessions are played.
import assert from "node:assert/strict";
import { it } from "node:test";
import { openBoard } from "./support/app.js";
import { converge } from "./support/tab.js";

const ROUNDS = 5;
const STEPS = 24;

function pickerFrom(seed) {
  let state = (seed * 7919) % 2147483647;
  return (items) => items[(state = (state * 48271) % 2147483647) % items.length];
}

for (let seed = 1; seed <= Number(process.env.BOARD_SEEDS ?? 3); seed++) {
  it(`both tabs are equal to the server after each round of session ${seed}`, async (test) => {
    const { server, tabs } = await openBoard(test, ["Ada", "Grace"], { cardCount: 4 });
    const pick = pickerFrom(seed);
    const gates = [];
    const held = new Set();
    const created = [];
    let refusing = false;

    function hold(tab, method, route) {
      const name = `${tabs.indexOf(tab)} ${method} ${route}`;
      if (held.has(name)) return;
      held.add(name);
      const gate = tab.network[method](route);
      gates.push(() => held.delete(name) && gate.open());
    }

    // A push can remove a card at any moment, so these steps use keys, and wait for no element.
    async function press(tab, ...keys) {
      const focusCard = (index) => {
        const cards = document.querySelectorAll(".card");
        cards[index % cards.length]?.focus();
      };
      await tab.page.evaluate(focusCard, pick([0, 1, 2, 3, 4, 5]));
      for (const key of keys) await tab.page.keyboard.press(key);
    }
    async function inDetails(tab, selector, text) {
      await press(tab, "Enter");
      await tab.page.evaluate((part) => document.querySelector(`card-details ${part}`)?.focus(), selector);
      if (text) await tab.page.keyboard.press("Control+a").then(() => tab.page.keyboard.insertText(text));
      for (const key of ["Enter", "Escape"]) await tab.page.keyboard.press(key);
    }

    // With few titles, the two often choose the same.
    const rename = (tab) => inDetails(tab, "input", pick(["Assam", "Sencha", "Oolong"]));
    const vote = (tab) => inDetails(tab, ".actions button");
    const move = (tab) => press(tab, `Shift+Arrow${pick(["Left", "Right", "Up", "Down"])}`);
    const undo = (tab) => press(tab, "Control+z");
    const steps = [
      ...[rename, rename, rename, move, move, move, move, vote, vote, vote, undo, undo, undo],
      (tab) => press(tab, "Control+Shift+z"),
      (tab) => press(tab, "Delete"),
      async (tab) => {
        // The page has no form while it has no card and no stream.
        const title = `Card ${created.length}`;
        const submit = (value) => {
          const input = document.querySelector(".new-card input");
          if (input) Object.assign(input, { value }).form.requestSubmit();
          return !!input;
        };
        if (await tab.page.evaluate(submit, title)) created.push(title);
      },
      (tab) => tab.page.getByRole("switch", { name: "Offline" }).click(),
      (tab) => tab.reload(),
      (tab) => hold(tab, "holdRequests", "mutations"),
      (tab) => hold(tab, "holdReplies", "mutations"),
      (tab) => hold(tab, "holdReplies", "events"),
      () => gates.shift()?.(),
      () => server.refuse((refusing = !refusing)),
      (tab) => tab.network.loseReply(),
      (tab) => tab.network.drop(),
    ];

    for (let round = 0; round < ROUNDS; round++) {
      for (let step = 0; step < STEPS; step++) await pick(steps)(pick(tabs));
      for (const open of gates.splice(0)) open();
      for (const tab of tabs) await tab.setOffline(false);
      await converge(...tabs);
      await server.refuse((refusing = false));
    }

    for (const tab of tabs) {
      await tab.network.until(() => tab.network.requests("mutations").every(({ answered }) => answered));
      const refused = tab.network.mutations().filter(({ status }) => status !== 200);
      assert.equal((await tab.notices()).length, refused.length, "Each refusal has one notice");
    }
    const sent = tabs.flatMap(({ network }) => network.mutations());
    const accepted = sent.filter(({ status }) => status === 200);
    assert.ok(accepted.length > 0, "Some edits were accepted");
    const added = sent.filter(({ name }) => name === "add").map(({ input }) => input.card.title);
    assert.deepEqual(
      created.filter((title) => !added.includes(title)),
      [],
      "Each new card was sent",
    );
    for (const { id, votes } of server.database.cards()) {
      const own = accepted.filter(({ name, input }) => name === "vote" && input.card.id === id);
      assert.equal(
        votes,
        own.reduce((sum, { input }) => sum + input.by, 0),
        "Each accepted vote counts once",
      );
    }
  });
}
