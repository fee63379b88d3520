import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Engine, Failures, Route, Turn } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import { andThen } from "../values.js";

const run = (turn: Turn): unknown =>
  andThen(turn.store.definition.init(), (first) => {
    // A turn that is done was cut off by the timeout.
    if (!turn.done) turn.store.state = first;
  });

/**
 * Runs the `init` of each store again, in one cycle.
 *
 * @param announce - Stops the work outside the queue, whose results would otherwise be queued behind the reset.
 * @param onCommit - Runs before the subscribers.
 */
export function reset(engine: Engine, spared: Set<string>, announce: () => void, onCommit: () => void): Promise<void> {
  const type = "@reset";
  announce();
  let hasWaited = !engine.queue.idle;

  return outcomeOf((tellCaller) => {
    function start(): "held" | void {
      const stores = [...engine.storesById.values()].filter(({ id }) => !spared.has(id));
      const routes = stores.map((store): Route => ({ store, run }));
      if (isHeld(engine, routes)) {
        hasWaited = true;
        return "held";
      }
      if (hasWaited) announce();

      function settle(failures: Failures | undefined): void {
        if (!failures) {
          for (const store of stores) store.server = undefined;
          onCommit();
        }
        tellCaller(failures);
      }
      // A store whose `init` has failed has no state to clear, and must not keep the others from being reset.
      const ready = routes.filter(({ store }) => !store.unready);
      return runCycle(engine, { origin: "reset", type, settle }, ready);
    }
    engine.queue.add({ type, start });
  });
}
