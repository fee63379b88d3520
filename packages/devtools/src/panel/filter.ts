import { SLOW_MS, type Cycle, type Takers } from "../trace/cycle.js";
import { LABELS } from "../trace/origin.js";

const texts = /* @__PURE__ */ new WeakMap<Cycle, string>();

function textOf(cycle: Cycle): string {
  let text = texts.get(cycle);
  if (text === undefined) {
    const names = cycle.stores.flatMap(({ id, events }) => [id, ...events.filter((event) => event !== "All")]);
    const { origin, transaction } = cycle;
    const origins = origin && origin !== "action" ? [origin, LABELS[origin]] : [];
    const steps = transaction
      ? ["transaction", ...transaction.steps.map(({ type }) => type), ...transaction.otherTypes]
      : [];
    const flags = [cycle.failed ? "failed" : "", cycle.duration > SLOW_MS ? "slow" : ""];
    texts.set(cycle, (text = [cycle.type, ...origins, ...steps, ...names, ...flags].join("\n").toLowerCase()));
  }
  return text;
}

/** The cycles that have each word of the query in their type, origin, steps, stores or events, and no `-word`. */
export function filterCycles(cycles: readonly Cycle[], query: string, takers: Takers): readonly Cycle[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return cycles;
  const matches = (text: string, word: string): boolean =>
    word.startsWith("-") ? word === "-" || !text.includes(word.slice(1)) : text.includes(word);
  return cycles.filter((cycle) => {
    const text = takers.has(cycle.id) ? `${textOf(cycle)}\ntaken-back` : textOf(cycle);
    return words.every((word) => matches(text, word));
  });
}
