// Looks for a word in what a cycle carried and changed: "c7" is in the payload `{ id: "c7" }`, and in the path
// `["c7"].title`. It is costly for a cycle whose values have yet to be captured and compared.
import type { Diff } from "../diffs/change.js";
import type { Cycle } from "../trace/cycle.js";
import { isQueueIn, mutationsOf, viewsOf } from "../trace/mutations.js";
import type { Value } from "../values/value.js";
import { diffOf } from "./diff.js";

/** The text of any other kind is a keyword or a heading, such as `Array(3)`, and not the user's. */
const SEARCHED_KINDS: readonly Value["kind"][] = ["string", "number", "bigint", "date", "error"];

export class ContentSearch {
  readonly #word: string;
  /** By cycle, and by value, as values share their children. */
  readonly #results = new WeakMap<Cycle | Value, boolean>();

  /** @param word - In lower case. */
  constructor(word: string) {
    this.#word = word;
  }

  /** `undefined` until the cycle has been searched. */
  resultFor(cycle: Cycle): boolean | undefined {
    return this.#results.get(cycle);
  }

  search(cycle: Cycle): void {
    if (this.#results.has(cycle)) return;
    const { payload, stepPayloads } = cycle.values;
    // A mutation's id is random, and holds many a short word by chance. So it counts only as a whole.
    const mutationIds = mutationsOf(cycle).map(({ id }) => id);
    const isFound =
      mutationIds.includes(this.#word) ||
      [payload, ...stepPayloads].some((value) => this.#isInValue(value, mutationIds)) ||
      cycle.stores.some(({ id }, index) => !isQueueIn(cycle, id) && this.#isInPaths(diffOf(cycle, index))) ||
      viewsOf(cycle).some(({ diff }) => this.#isInPaths(diff));
    this.#results.set(cycle, isFound);
  }

  readonly #isInText = (text: string): boolean => text.toLowerCase().includes(this.#word);

  #isInPaths({ changes }: Diff): boolean {
    return changes.some(({ path }) => this.#isInText(path));
  }

  #isInValue(value: Value, ignored: readonly string[]): boolean {
    const { kind, text, keys = [], children } = value;
    // An error's children are mostly its stack, whose line numbers would match many an id.
    if (!children || kind === "error")
      return SEARCHED_KINDS.includes(kind) && this.#isInText(text) && !ignored.includes(text);
    const isFound =
      this.#results.get(value) ??
      (keys.some(this.#isInText) || children.some((child) => this.#isInValue(child, ignored)));
    this.#results.set(value, isFound);
    return isFound;
  }
}
