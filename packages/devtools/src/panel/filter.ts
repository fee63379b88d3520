import { SLOW_MS, type Cycle } from "../trace/cycle.js";

const texts = /* @__PURE__ */ new WeakMap<Cycle, string>();

function textOf(cycle: Cycle): string {
  let text = texts.get(cycle);
  if (text === undefined) {
    const names = cycle.stores.flatMap(({ id, events }) => [id, ...events.filter((event) => event !== "All")]);
    const { transaction } = cycle;
    const steps = transaction
      ? ["transaction", ...transaction.steps.map(({ type }) => type), ...transaction.otherTypes]
      : [];
    const flags = [cycle.failed ? "failed" : "", cycle.duration > SLOW_MS ? "slow" : ""];
    texts.set(cycle, (text = [cycle.type, ...steps, ...names, ...flags].join("\n").toLowerCase()));
  }
  return text;
}

/** The cycles that have each word of the query in their type, steps, stores or events, and no word marked with `-`. */
export function filterCycles(cycles: readonly Cycle[], query: string): readonly Cycle[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return cycles;
  const matches = (text: string, word: string): boolean =>
    word.startsWith("-") ? word === "-" || !text.includes(word.slice(1)) : text.includes(word);
  return cycles.filter((cycle) => words.every((word) => matches(textOf(cycle), word)));
}
