// Computes what views show: the stores' states with the pending mutations applied, in order.
//
//   confirmed: { likes: 5 }    pending: [like, like]    view: { likes: 7 }
//
// When the first like is rejected, nothing is rolled back. The view is computed again from { likes: 5 } and [like].
import { derive, type Source } from "lumenflux";
import type { StoreSource } from "../../../core/dist/primitives/companion.js";
import { simulate, withStates } from "../../../core/dist/primitives/simulate.js";
import { haveSameItems, quietly } from "../shared/values.js";
import { checks } from "./checks.js";
import { EMPTY, type Queue, isApplied } from "./queue.js";
import type { Definition, Mutation } from "./types.js";

/** One state for each of the outbox's stores. */
type States = readonly unknown[];

/** The last computation, which the next one can usually build on. */
interface Result {
  readonly confirmed: States;
  readonly mutations: readonly Mutation[];
  readonly states: States;
  /** The states without the last mutation, for a call that replaces that mutation. */
  readonly statesBeforeLast?: States;
}

const appliedIn = ({ entries }: Queue): Mutation[] => entries.filter(isApplied).map(({ mutation }) => mutation);

export class Views {
  /** One for each store. */
  readonly sources: readonly Source[];
  readonly #stores: readonly StoreSource[];
  readonly #queue: StoreSource<Queue>;
  readonly #definitions: ReadonlyMap<string, Definition>;
  #last: Result | undefined;

  constructor(stores: readonly StoreSource[], queue: StoreSource<Queue>, definitions: ReadonlyMap<string, Definition>) {
    this.#stores = stores;
    this.#queue = queue;
    this.#definitions = definitions;
    const all = derive([queue, ...stores], (state, ...confirmed) => this.#compute(confirmed, appliedIn(state)).states);
    this.sources = stores.map((_, index) => derive([all], (states) => states[index]));
  }

  /** The stores' newest states, with the writes of the running transaction. */
  readStores(): States {
    return this.#stores.map((store) => store.getState());
  }

  /** The newest states with the pending mutations applied, whatever time travel shows. */
  readViews(): States {
    return this.#compute(this.readStores(), appliedIn(this.#queue.getState())).states;
  }

  /** Applies a mutation that is about to follow those in `queue`. It throws what its `apply` throws. */
  applyNew(queue: Queue, mutation: Mutation): void {
    const earlier = this.#compute(this.readStores(), appliedIn(queue));
    const apply = (): States => this.#apply(earlier.states, mutation);
    const states = apply();
    checks.applied?.(this.#stores, mutation.name, states, apply);
    this.#last = { ...earlier, mutations: [...earlier.mutations, mutation], states, statesBeforeLast: earlier.states };
  }

  /**
   * To be called when `apply` has just run on the real stores, which held `before`. If that was the first mutation of
   * the last result, the views stay as they are, and the other mutations need not run again.
   */
  noteConfirmed(before: States, mutation: Mutation): void {
    const last = this.#last;
    if (last?.mutations[0] !== mutation || !haveSameItems(last.confirmed, before)) return;
    this.#last = { ...last, confirmed: this.readStores(), mutations: last.mutations.slice(1) };
  }

  /** Calls a mutation's `apply`. A view that it reads shows just what the store holds, wherever the actions then run. */
  sendActionsOf({ name, input }: Mutation): unknown {
    return withStates([this.#queue], [EMPTY], () => this.#definitions.get(name)!.apply(input));
  }

  /** Calls `read` while the views show the newest states: those of the running transaction, and never a preview. */
  withNewestStates<Value>(read: () => Value): Value {
    return withStates([this.#queue, ...this.#stores], [this.#queue.getState(), ...this.readStores()], read);
  }

  #apply(states: States, mutation: Mutation): States {
    return simulate(this.#stores, states, () => this.sendActionsOf(mutation));
  }

  #compute(confirmed: States, mutations: readonly Mutation[]): Result {
    let [count, states, statesBeforeLast] = this.#findReusable(confirmed, mutations);
    for (; count < mutations.length; count++) {
      const before = (statesBeforeLast = states);
      // A mutation that throws, or is not defined, is left out. The server decides what becomes of it.
      states = quietly(() => this.#apply(before, mutations[count]!)) ?? before;
    }
    return (this.#last = { confirmed, mutations, states, statesBeforeLast });
  }

  /** How many of these mutations the last result has applied already, and with what outcome. */
  #findReusable(
    confirmed: States,
    mutations: readonly Mutation[],
  ): [count: number, states: States, beforeLast?: States] {
    const last = this.#last;
    if (last && haveSameItems(last.confirmed, confirmed)) {
      let count = 0;
      while (count < mutations.length && mutations[count] === last.mutations[count]) count++;
      if (count && count === last.mutations.length) return [count, last.states, last.statesBeforeLast];
      if (count && count === last.mutations.length - 1 && last.statesBeforeLast) return [count, last.statesBeforeLast];
    }
    return [0, confirmed];
  }
}
