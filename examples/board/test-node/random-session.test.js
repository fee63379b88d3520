// Two people crowd onto a few cards, on a bad network. BOARD_SEEDS sets how many sessions are played.
import assert from "node:assert/strict";
import { it } from "node:test";
import { openBoard } from "./support/app.js";
import { converge } from "./support/tab.js";

const ROUNDS = 5;
const STEPS = 16;

function pickerFrom(seed) {
  let state = (seed * 7919) % 2147483647;
  return (items) => items[(state = (state * 48271) % 2147483647) % items.length];
}

for (let seed = 1; seed <= Number(process.env.BOARD_SEEDS ?? 3); seed++) {
  it(`both tabs are equal to the server after each round of session ${seed}`, async (test) => {
    const { server, ids, tabs } = await openBoard(test, ["Ada", "Grace"], { cardCount: 4 });
    const pick = pickerFrom(seed);
    const gates = [];
    const held = new Set();
    let refusing = false;

    function hold(tab, method, route) {
      const name = `${tabs.indexOf(tab)} ${method} ${route}`;
      if (held.has(name)) return;
      held.add(name);
      const gate = tab.network[method](route);
      gates.push(() => held.delete(name) && gate.open());
    }
    async function setRefusing(refuse) {
      const body = JSON.stringify({ slow: false, refuse: (refusing = refuse) });
      const headers = { "content-type": "application/json" };
      assert.ok((await fetch(`${server.url}/api/faults?member=Mei`, { method: "PUT", headers, body })).ok);
    }

    // With few titles, the two often choose the same.
    const rename = (tab) => tab.rename(pick(ids.flat()), pick(["Assam", "Sencha", "Oolong"]));
    const move = (tab) => tab.press(pick(ids.flat()), `Shift+Arrow${pick(["Left", "Right", "Up", "Down"])}`);
    const undo = (tab) => tab.press(pick(ids.flat()), "Control+z");
    const steps = [
      ...[rename, rename, rename, move, move, move, move, undo, undo, undo],
      (tab) => tab.press(pick(ids.flat()), "Control+Shift+z"),
      (tab) => hold(tab, "holdRequests", "cards"),
      (tab) => hold(tab, "holdReplies", "cards"),
      (tab) => hold(tab, "holdReplies", "events"),
      () => gates.shift()?.(),
      () => setRefusing(!refusing),
      (tab) => pick([tab.network.loseReply, tab.network.drop])(),
    ];

    for (let round = 0; round < ROUNDS; round++) {
      for (let step = 0; step < STEPS; step++) await pick(steps)(pick(tabs));
      for (const open of gates.splice(0)) open();
      // A save that its tab has given up may still be on its way to the server.
      for (const { network } of tabs)
        await network.until(() => network.requests("cards").every((save) => save.answered));
      await converge(...tabs);
      await setRefusing(false);
    }
    assert.ok(server.database.snapshot().version > 0, "Some saves were accepted");
  });
}
