// `flush` saves what is committed. It cannot wait for the queue, as a handler may be awaiting it. So development warns.
import { originOf } from "lumenflux";
import { warn } from "../shared/warn.js";
import type { Checks } from "./checks.js";
import { differInPart } from "./pick.js";
import type { Claim } from "./settings.js";

/** The state at each claim's latest `flush`. */
const flushed = new WeakMap<Claim, unknown>();

export const warnOfEarlyFlush: Checks["flushing"] = (ledger, claim) => {
  const { dispatcher, store } = ledger;
  const committed = ledger.committed();
  if (!committed) return;
  flushed.set(claim, committed.state);
  // It runs once what is queued by now has, and starts no cycle.
  function compare(): undefined {
    const [saved, now] = [flushed.get(claim), ledger.committed()];
    const isLoaded = ["saved", "tab", "server"].includes(originOf(store)!);
    if (!now || isLoaded || !differInPart(claim.settings, saved, now.state)) return;
    const message =
      "was changed by an action that was still running or queued at flush(), so that flush did not wait to save it. " +
      "Await dispatcher.settled() first.";
    warn(dispatcher, "early-flush", store.id, message);
  }
  void dispatcher.restore(compare, { type: "@flush" });
};
