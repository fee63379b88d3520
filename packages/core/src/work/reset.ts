import { runCycle } from "../engine/cycle.js";
import { isHeld } from "../engine/holds.js";
import type { Engine, Failures, Route, Turn } from "../engine/model.js";
import { outcomeOf } from "../engine/outcome.js";
import type { Subscription } from "../types/source.js";
import { andThen } from "../values.js";

const run = (turn: Turn): unknown =>
  andThen(turn.store.definition.init(), (first) => {
    // A turn that is done was cut off by the timeout.
    if (!turn.done) turn.store.state = first;
  });

/** Lets a handler stop the work outside the queue, whose results would otherwise be queued behind a reset. */
export function onReset(engine: Engine, handler: () => void): Subscription {
  const handlers = (engine.resetHandlers ??= new Set());
  const entry = (): void => {
    try {
      handler();
    } catch (error) {
      engine.reportError("dispatcher", error);
    }
  };
  handlers.add(entry);
  return { off: () => void handlers.delete(entry) };
}

/**
 * Runs the `init` of each store again, in one cycle.
 *
 * @param onCommit - Runs before the subscribers.
 */
export function reset(engine: Engine, spared: Set<string>, onCommit: () => void): Promise<void> {
  const type = "@reset";
  const announce = (): void => {
    for (const handler of [...(engine.resetHandlers ?? [])]) handler();
  };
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
      let isAsync = false;

      function settle(failures: Failures | undefined): void {
        if (!failures) {
          // Until now, the page has shown the former states, and may have acted on them.
          if (isAsync) announce();
          for (const store of stores) store.server = undefined;
          onCommit();
        }
        tellCaller(failures);
      }
      // A store whose `init` has failed has no state to clear, and must not keep the others from being reset.
      const ready = routes.filter(({ store }) => !store.unready);
      runCycle(engine, { origin: "reset", type, settle }, ready);
      isAsync = true;
    }
    engine.queue.add({ type, start });
  });
}
