import { SLOW_MS, type Cycle, type Takers } from "../trace/cycle.js";
import { mutationsOf } from "../trace/mutations.js";
import { LABELS } from "../trace/origin.js";
import { ContentSearch } from "./content-search.js";

/** These stand for a kind of cycle, so they are not looked for in payloads and paths. */
const FLAG_WORDS = ["failed", "slow", "transaction", "taken-back"];

/** After this long, a search begins no further cycle in the same task. */
const SLICE_MS = 8;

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
    const mutations = mutationsOf(cycle).flatMap(({ name, event }) => [name, event]);
    const flags = [cycle.failed ? "failed" : "", cycle.duration > SLOW_MS ? "slow" : ""];
    text = [cycle.type, ...origins, ...steps, ...names, ...mutations, ...flags].join("\n").toLowerCase();
    texts.set(cycle, text);
  }
  return text;
}

interface Term {
  word: string;
  isExcluded: boolean;
  content: ContentSearch | undefined;
}

function toTerm(text: string): Term {
  const word = text.replace(/^-/, "");
  return { word, isExcluded: word !== text, content: FLAG_WORDS.includes(word) ? undefined : new ContentSearch(word) };
}

/**
 * Keeps the cycles that have each word of a query, and no `-word`, in their names, their payloads or their changed
 * paths. Names are matched at once. The rest is searched in slices, newest first, so that the page stays responsive.
 */
export class CycleFilter {
  readonly #onProgress: () => void;
  #query = "";
  #terms: Term[] = [];
  /** The searches that are still to do, the next one last. */
  #backlog: [ContentSearch, Cycle][] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onProgress: () => void) {
    this.#onProgress = onProgress;
  }

  /** While `isSearching`, the cycles that have not been searched are judged by their names alone. */
  apply(cycles: readonly Cycle[], query: string, takers: Takers): { matching: readonly Cycle[]; isSearching: boolean } {
    clearTimeout(this.#timer);
    if (query !== this.#query) {
      this.#query = query;
      this.#terms = (query.toLowerCase().match(/\S+/g) ?? []).map(toTerm).filter(({ word }) => word);
    }
    const terms = this.#terms;
    const isInNames = (cycle: Cycle, word: string): boolean =>
      textOf(cycle).includes(word) || (takers.has(cycle.id) && "taken-back".includes(word));

    this.#backlog = [];
    if (!terms.length) return { matching: cycles, isSearching: false };
    for (const cycle of cycles) {
      for (const { word, content } of terms) {
        if (content && content.resultFor(cycle) === undefined && !isInNames(cycle, word)) {
          this.#backlog.push([content, cycle]);
        }
      }
    }
    this.#searchSlice(cycles);
    const matching = cycles.filter((cycle) =>
      terms.every(
        ({ word, isExcluded, content }) => isExcluded !== (content?.resultFor(cycle) || isInNames(cycle, word)),
      ),
    );
    return { matching, isSearching: this.#backlog.length > 0 };
  }

  #searchSlice(cycles: readonly Cycle[]): void {
    const deadline = performance.now() + SLICE_MS;
    while (this.#backlog.length && performance.now() < deadline) {
      const [content, cycle] = this.#backlog.pop()!;
      content.search(cycle);
    }
    if (!this.#backlog.length) return;
    const newest = cycles.at(-1);
    this.#timer = setTimeout(() => {
      // The log grows in place. While it does, the search gets only the one slice of each render.
      if (cycles.at(-1) === newest) this.#searchSlice(cycles);
      this.#onProgress();
    });
  }
}
