// The rules for `For`.
import { entriesOf } from "./check-handlers.js";
import { causeOf, oneOf, same } from "./rules.js";

export function checkWaits({ all, rule, steps }) {
  const entries = all("finished", "waited");
  for (const [position, { kind, part, stores, error, late }] of entries.entries()) {
    if (kind !== "waited") continue;
    const step = steps.find(({ action }) => action.part === part);
    const unknown = stores.some((store) => !step.known.has(store));
    // The cycle is over, so nothing says which stores it knows.
    if (unknown && late) continue;

    const named = step.turns.filter(({ store }) => stores.includes(store));
    const finished = entries.slice(0, position).filter((entry) => entry.kind === "finished");
    const running = named.filter(({ store, ran }) => entriesOf(finished, step, store).length < ran.length);
    const cutOff = late && running.length > 0;
    const errors = [...(unknown ? ["unknown-store"] : []), ...named.flatMap((turn) => [...turn.errors])];

    if (!late && !unknown && error?.code !== "circular-wait") {
      same(rule("For waits for all its stores"), running, []);
    }
    if (!errors.length && !cutOff) same(rule("For resolves if its stores succeed"), error, undefined);
    else {
      same(rule(`For rejects if a store ${cutOff ? "was cut off" : "failed"}`), !!error, true);
      // The schedule decides where a ring is broken and how far a turn had got, and so which error each passes on.
      const open = step.causes.has("circular-wait") || cutOff;
      oneOf(rule("For rejects with that store's error"), causeOf(error), open ? [...step.causes] : errors);
    }
  }
}
