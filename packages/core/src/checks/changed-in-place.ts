import { turnsOf } from "../engine/cycle.js";
import type { Engine, Monitor, Store } from "../engine/model.js";
import { now } from "../host.js";
import { type Imprint, changedObjects, pathToChange, takeImprint } from "./imprint.js";
import { type Warn, listOf } from "./warn.js";

// A state of up to `SMALL` values is checked around each of its cycles. Larger ones share a credit, in values read, to
// which each cycle adds an `ALLOWANCE`, and sit out cycles while that is overdrawn.
const SMALL = 2_000;
const ALLOWANCE = 15_000;
const MAX_CREDIT = 400_000;
/** How often the stores that take no part are checked, in milliseconds. */
const SWEEP_INTERVAL = 1000;
/** A long path is cut in the middle. */
const MAX_STEPS = 20;

interface Watched {
  imprint: Imprint;
  /** The types of the cycles that it has sat out since the imprint was compared. */
  missed: Set<string>;
}

/** When a change was made: in handlers for these types, outside any, or either. */
interface Moment {
  types?: Set<string>;
  before?: string;
}

function describe({ id }: Store, steps: string[], { types, before }: Moment): string {
  const shown =
    steps.length > MAX_STEPS ? [...steps.slice(0, MAX_STEPS / 2), "…", ...steps.slice(-MAX_STEPS / 2)] : steps;
  const outside = `outside its handlers, before "${before}"`;
  const when = !types ? outside : `in ${listOf(types)}${before === undefined ? "" : `, or ${outside}`}`;
  return (
    `Store "${id}" had state${shown.join("")} changed in place, ${when}. ` +
    "Views, rollback and undo miss such a change: make a changed copy, and give that to this.nextState()."
  );
}

/** Warns when an object in a committed state is changed, and not replaced. */
export function checkChangesInPlace(engine: Engine, warn: Warn): { watch: (store: Store) => void; monitor: Monitor } {
  const watched = new WeakMap<Store, Watched>();
  let credit = MAX_CREDIT;
  let lastSweep = -Infinity;

  const isAffordable = (store: Store): boolean => credit > 0 || (watched.get(store)?.imprint.size ?? 0) <= SMALL;
  const charge = ({ size }: Imprint): void => void (credit -= size > SMALL ? size : 0);

  /** Compares a store's imprint with what its objects hold now, and brings it up to date. */
  function compare(store: Store, moment: Moment): void {
    const { imprint, missed } = watched.get(store) ?? { imprint: takeImprint(undefined), missed: new Set<string>() };
    const changed = changedObjects(imprint);
    charge(imprint);
    let current = imprint;
    if (changed.length || !Object.is(imprint.root, store.committed)) {
      current = takeImprint(store.committed, changed.length ? undefined : imprint);
      charge(current);
    }
    watched.set(store, { imprint: current, missed: new Set() });

    // An object that has left the state during the missed cycles is its owner's to change.
    const culprit = changed.find((object) => !missed.size || current.objects.has(object));
    if (!culprit) return;
    const steps = pathToChange(imprint, culprit);
    const types = missed.size ? missed : moment.types;
    // The cause is the action if that is known, and else the top-level field.
    const cause = types && !missed.size ? [...types] : [Array.isArray(imprint.root) ? "" : steps[0]];
    warn("changed-in-place", [store.id, ...cause], () => describe(store, steps, { ...moment, types }));
  }

  function look(store: Store, moment: Moment): void {
    try {
      compare(store, moment);
    } catch {
      // The state holds what cannot be read, such as a revoked proxy. The next look starts afresh.
      watched.delete(store);
    }
  }

  function sweep(before: string, except: Map<Store, unknown>): void {
    if (now() - lastSweep < SWEEP_INTERVAL) return;
    lastSweep = now();
    for (const store of engine.storesById.values())
      if (!except.has(store) && isAffordable(store)) look(store, { before });
  }

  const monitor: Monitor = (cycle) => {
    /** The types that each store has answered in this cycle. They go to its `missed` if it sits the cycle out. */
    const answered = new Map<Store, Set<string>>();
    const checked = new Set<Store>();
    credit = Math.min(credit + ALLOWANCE, MAX_CREDIT);

    function begin(store: Store, type: string): Set<string> {
      if (!isAffordable(store)) return watched.get(store)!.missed;
      look(store, { before: type });
      checked.add(store);
      return new Set();
    }

    return {
      stepStarted() {
        const { type } = cycle.step;
        for (const { store } of turnsOf(cycle)) {
          if (!answered.has(store)) answered.set(store, begin(store, type));
          answered.get(store)!.add(type);
        }
      },
      cycleEnded() {
        for (const store of checked) look(store, { types: answered.get(store) });
        sweep(cycle.cause.type, answered);
      },
    };
  };

  return { watch: (store) => look(store, {}), monitor };
}
