// Lets `dispatcher.reset` reach an effect, without keeping alive an effect that nothing else refers to.
import type { Dispatcher } from "lumenflux";

interface Resettable {
  reset(): void;
}

interface Registry {
  readonly members: WeakSet<Resettable>;
  readonly references: Set<WeakRef<Resettable>>;
  readonly cleanUp: FinalizationRegistry<WeakRef<Resettable>>;
}

const registries = /* @__PURE__ */ new WeakMap<Dispatcher, Registry>();

function createRegistry(dispatcher: Dispatcher): Registry {
  const references: Registry["references"] = new Set();
  const resetAll = (): void => [...references].forEach((reference) => reference.deref()?.reset());
  dispatcher.onReset(() => {
    resetAll();
    // One effect's abort listener or subscriber may have called another effect that was reset already.
    resetAll();
  });
  return { members: new WeakSet(), references, cleanUp: new FinalizationRegistry((gone) => references.delete(gone)) };
}

export function registerForReset(dispatcher: Dispatcher, effect: Resettable): void {
  const registry = registries.get(dispatcher) ?? createRegistry(dispatcher);
  registries.set(dispatcher, registry);
  if (registry.members.has(effect)) return;
  const reference = new WeakRef(effect);
  registry.members.add(effect);
  registry.references.add(reference);
  registry.cleanUp.register(effect, reference);
}
