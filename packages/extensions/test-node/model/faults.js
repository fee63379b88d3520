// Each takes one fix out of the source, and names the rule that must then be broken.
import { rules } from "./books.js";

const inPersist = (name, replace, by, rule) => ({ file: `extensions/src/persist/${name}.ts`, replace, by, rule });
const inLateWrite = (replace, by, rule) => ({ file: "core/src/work/late-write.ts", replace, by, rule });

export const faults = {
  "the server's state is saved over the user's": inPersist("link", 'origin === "server"', "false", rules.lost),
  "a flush saves the server's state": inPersist("slot", "!this.#baseline.defaults.isServers", "true", rules.invented),
  "a closing page tells no other tab": inPersist("link", "this.#page.announce(true)", "", rules.converge),
  "a cached page does not catch up": inPersist("page", "    onReturn();", "", rules.converge),
  "init's made-up keys pile up": inPersist("saved", "collections?.(defaults)", "[]", rules.invented),
  "a new key keeps the former one's data": inPersist(
    "ledger",
    "other.ended && other !== claim && isInTheWay(other)",
    "false",
    rules.crossed,
  ),
  "a new key falls back on the former user's server state": inPersist(
    "ledger",
    "ended!.server !== server",
    "true",
    rules.crossed,
  ),
  "a new key overtakes the former one's actions": inPersist(
    "link",
    "void dispatcher.restore(() => void resolve(this.#changeKey(handedOver)))",
    "resolve(this.#changeKey(handedOver))",
    rules.crossed,
  ),
  "an undo reaches back past a change of key": {
    file: "extensions/src/history/history.ts",
    replace: 'cycle.origin === "reset"',
    by: "false",
    rule: rules.crossed,
  },
  "a late first load replaces the changes made until then": inPersist(
    "baseline",
    "lost.length || this.differsFrom(state)",
    "isLoaded && (lost.length || this.differsFrom(state))",
    rules.lost,
  ),
  "a tab does not make a replaced write again": inPersist("writes", "number > held", "false", rules.lost),
  "an unsaved change replaces another tab's": inPersist(
    "slot",
    "if (!incoming) return",
    "if (true) return",
    rules.lost,
  ),
  "a waiting late write undoes another change": inLateWrite(
    "= takeReading(store, writer, write)",
    "= undefined",
    rules.lost,
  ),
  "a late write commits what was rolled back": inLateWrite(
    "= takeReading(store, writer, write)",
    "= undefined",
    rules.invented,
  ),
};
