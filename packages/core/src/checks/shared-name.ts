import { turnsOf } from "../engine/cycle.js";
import type { Monitor, Store } from "../engine/model.js";
import { followedBy } from "../store/definition.js";
import { type Warn, listOf } from "./warn.js";

/** One action from a store's helper, in which several stores take part. */
interface Shared {
  type: string;
  sender: Store;
  others: Store[];
  /** The ids that each store has waited for, or that have waited for it. */
  waits: Map<string, string[]>;
}

const maps = ({ definition }: Store, type: string): boolean => Object.hasOwn(definition.mappedActions ?? {}, type);

/** The stores whose helpers of this type a store follows, with `undefined` for a defined action. */
const followed = (store: Store, type: string): (Store | undefined)[] =>
  followedBy(store, store.definition).flatMap(([, action]) => (action.type === type ? [action.via?.store] : []));

const isDeclared = ({ type, sender }: Shared, other: Store): boolean =>
  maps(other, type) || maps(sender, type) || followed(other, type).length > 0 || followed(sender, type).includes(other);

/** The ids that `For` calls join to the sender, through any number of stores. */
function joinedByWaits({ sender, waits }: Shared): Set<string> {
  const joined = new Set([sender.id]);
  for (const id of joined) for (const other of waits.get(id) ?? []) joined.add(other);
  return joined;
}

const describe = ({ type, sender }: Shared, strangers: Store[]): string =>
  `The helper "${type}" of store "${sender.id}" also ran ${listOf(strangers.map(({ id }) => id))}, only because of ` +
  "an action with the same name. If this is meant, say so with follows, mappedActions or For(). " +
  "If not, set localActions: true.";

/** Warns when a store's helper reaches another store, and nothing shows that this is meant. */
export function checkSharedNames(warn: Warn): Monitor {
  /** The types for which each store has once been joined to the sender. A handler need not wait on every run. */
  const joinedBefore = new WeakMap<Store, Set<string>>();

  function judge(shared: Shared): void {
    const joined = joinedByWaits(shared);
    const { type, others } = shared;
    for (const other of others.filter(({ id }) => joined.has(id))) {
      joinedBefore.set(other, (joinedBefore.get(other) ?? new Set<string>()).add(type));
    }
    const strangers = others.filter((other) => !joinedBefore.get(other)?.has(type) && !isDeclared(shared, other));
    if (strangers.length) warn("shared-name", [type], () => describe(shared, strangers));
  }

  return (cycle) => {
    let shared: Shared | undefined;
    function endStep(): void {
      // A handler that failed may not have got as far as its `For`.
      if (shared && !cycle.failures) judge(shared);
      shared = undefined;
    }
    return {
      stepStarted() {
        endStep();
        const { type, via } = cycle.step;
        if (!via || !cycle.firstTurn?.nextTurn) return;
        const named = turnsOf(cycle).filter(({ store, route }) => store !== via.store && route.action !== undefined);
        shared = { type, sender: via.store, others: named.map(({ store }) => store), waits: new Map() };
      },
      turnWaits({ store }, ids) {
        const waits = shared?.waits;
        const join = (from: string, to: string): unknown => waits?.get(from)?.push(to) ?? waits?.set(from, [to]);
        for (const id of ids) {
          join(store.id, id);
          join(id, store.id);
        }
      },
      cycleEnded: endStep,
    };
  };
}
