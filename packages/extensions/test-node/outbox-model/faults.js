// Each plants one fault in the source, and names the rule that must then be broken.
import { rules } from "./rules.js";

const inOutbox = (name, replace, by, rule) => ({ file: `extensions/src/outbox/${name}.ts`, replace, by, rule });

export const faults = {
  "a simulation leaves its states in the stores": {
    file: "core/src/primitives/simulate.ts",
    replace: "stores.forEach((store, index) => swapState(store, real[index]!));",
    by: "stores.forEach((store, index) => swapState(store, { ...real[index]!, state: store.state }));",
    rule: rules.store,
  },
  "a following store takes no part in a view": {
    file: "core/src/primitives/simulate.ts",
    replace: "stores.includes(store)",
    by: "store === stores[0]",
    rule: rules.view,
  },
  "a view ignores new data from the server": inOutbox(
    "views",
    "last && haveSameItems(last.confirmed, confirmed)",
    "last",
    rules.view,
  ),
  "a view keeps a mutation that was replaced": inOutbox(
    "views",
    "[count, last.statesBeforeLast]",
    "[count, last.states]",
    rules.view,
  ),
  "a mutation that throws hides those before it": inOutbox("views", "?? before", "?? confirmed", rules.view),
  "a rejected mutation is still applied": inOutbox(
    "queue",
    "isPending(entry) && !entry.isIncluded",
    "!entry.isIncluded",
    rules.view,
  ),
  "a push includes only the mutation that it names": inOutbox(
    "queue",
    "index <= newest",
    "index === newest",
    rules.view,
  ),
  "a pull leaves the answered mutations applied": inOutbox(
    "requests",
    "withoutError(removeAnswered(queue))",
    "withoutError(queue)",
    rules.view,
  ),
  "a mutation leaves in a later cycle than its confirm": inOutbox(
    "requests",
    'session.sendUpdate("confirmed"',
    'session.update("confirmed"',
    rules.view,
  ),
  'a reply confirms under confirmBy: "push"': inOutbox("requests", 'confirmBy === "push" || ', "", rules.store),
  "pending inputs keep a temporary id": inOutbox("requests", "withRealIds(queue, aliases)", "queue", rules.store),
  "a later call keeps a temporary id": inOutbox("call", "replaceIds(input, session.aliases)", "input", rules.view),
  "a temporary id leads to an outdated real one": inOutbox(
    "ids",
    "added.get(real as string) ?? real",
    "real",
    rules.view,
  ),
  "a call replaces a mutation that was sent": inOutbox("call", 'last?.stage !== "queued"', "!last", rules.lists),
  "a retry has a new id": inOutbox(
    "requests",
    "{ id, signal, replaceId }",
    "{ id: id + Math.random(), signal, replaceId }",
    rules.requests,
  ),
  "a pull does not wait for a lost reply": inOutbox(
    "sender",
    'wantsPull && next?.stage !== "sent"',
    "wantsPull",
    rules.pull,
  ),
  "no pull follows a discarded request": inOutbox(
    "sender",
    'stage === "sent" || stage === "answered"',
    "false",
    rules.end,
  ),
  "a rejected mutation stays in the history": inOutbox(
    "requests",
    "session.droppedIds.add(mutation.id);",
    "",
    rules.history,
  ),
  "a redo keeps the first opposite": inOutbox("undo", "if (cause.isRedo)", "if (false)", rules.lists),
};
