// Lets `dispatcher.reset` reach an effect, without keeping alive one that its element has dropped.
import type { Dispatcher } from "lumenflux";

interface Resettable {
  reset(): void;
}

interface Roll {
  readonly members: WeakSet<Resettable>;
  readonly references: Set<WeakRef<Resettable>>;
  readonly sweeper: FinalizationRegistry<WeakRef<Resettable>>;
}

const rolls = /* @__PURE__ */ new WeakMap<Dispatcher, Roll>();

function createRoll(dispatcher: Dispatcher): Roll {
  const references: Roll["references"] = new Set();
  // Twice, because one effect's abort listener or subscriber may call another that has had its turn.
  dispatcher.onReset(() => [...references, ...references].forEach((reference) => reference.deref()?.reset()));
  return { members: new WeakSet(), references, sweeper: new FinalizationRegistry((gone) => references.delete(gone)) };
}

export function resetWith(dispatcher: Dispatcher, effect: Resettable): void {
  const roll = rolls.get(dispatcher) ?? createRoll(dispatcher);
  rolls.set(dispatcher, roll);
  if (roll.members.has(effect)) return;
  const reference = new WeakRef(effect);
  roll.members.add(effect);
  roll.references.add(reference);
  roll.sweeper.register(effect, reference);
}
