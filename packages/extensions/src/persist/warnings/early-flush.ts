// `flush` saves what is committed. It cannot wait for the queue, as a handler may be awaiting it. So development warns.
import { originOf } from "lumenflux";
import { runInQueue } from "../../../../core/dist/primitives/queue.js";
import { warn } from "../../shared/warn.js";
import { differInPart } from "../data/pick.js";
import { committedState, type Settings } from "../settings.js";

/** The state at the latest `flush` of each call of `persist`. */
const flushed = new WeakMap<Settings, unknown>();

export function warnOfEarlyFlush(settings: Settings): void {
  const { dispatcher, store, id } = settings;
  const committed = committedState(settings);
  if (!committed) return;
  flushed.set(settings, committed.state);
  function compare(): void {
    const now = committedState(settings);
    const isLoaded = ["saved", "tab", "server"].includes(originOf(store)!);
    if (!now || isLoaded || !differInPart(settings, flushed.get(settings), now.state)) return;
    const message =
      "was changed by an action that was still running or queued at flush(), so that flush did not wait to save it. " +
      "Await dispatcher.settled() first.";
    warn(dispatcher, "early-flush", id, message);
  }
  runInQueue(dispatcher, compare, "@flush");
}
