import { announceChange } from "../../../common/dist/announce.js";
import type { Cause, Engine, Shown, Store } from "../engine/model.js";
import { isPlainObject } from "../values.js";
import type { States } from "./assign.js";
import { restore } from "./restore.js";

type Server = NonNullable<Store["server"]>;

/** A restore that each store remembers, and that views see from the call on. `keep` takes the states with no store. */
export function hydrate(engine: Engine, states: States, keep: (id: string, server: Server) => void): Promise<void> {
  const servers = new Map(Object.entries(isPlainObject(states) ? states : {}).map(([id, state]) => [id, { state }]));
  engine.onHydrate?.(servers.keys());
  const shown = new Map<Store, Shown>();
  for (const [id, server] of servers) {
    const store = engine.storesById.get(id);
    if (!store) keep(id, server);
    else if (!store.isCompanion) {
      store.server = server;
      // A slow load or action would otherwise let views go back to the first state in the meantime.
      shown.set(store, (store.loaded = { committed: server.state, origin: "server" }));
    }
  }
  announceChange();

  function stopShowing(): void {
    for (const [store, early] of shown) if (store.loaded === early) store.loaded = undefined;
  }

  // Unlike `restore`, it takes neither a function nor nothing.
  const source = (): States => (isPlainObject(states) ? states : (null as never));
  const cause: Cause = { origin: "server", type: "@hydrate", settle: stopShowing };
  return restore(engine, source, cause, (id) => keep(id, servers.get(id)!));
}
