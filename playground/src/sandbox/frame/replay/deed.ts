// Says what a replay has to do in order to bring a cycle about again.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { isCallersAction, isOutboxAction } from "./outboxes.ts";
import { pack } from "./payload.ts";
import type { Deed, SentAction } from "./step.ts";

/** @param outboxOf - Gives the number of the outbox whose queue is in the store with this id. */
export function deedOf(
  record: CycleRecord,
  dispatcher: Dispatcher,
  outboxOf: (id: string) => number,
): Deed | undefined {
  const { origin, type, payload, steps, stores, failed } = record;
  const statesOn = (side: "before" | "after"): object => Object.fromEntries(stores.map((one) => [one.id, one[side]]));
  const before = { ...dispatcher.snapshot(), ...statesOn("before") };
  if (origin === "action") {
    const sent = steps ? (payload as { type: string; payload: unknown }[]) : [{ type, payload }];
    const actions = sent.flatMap(({ type, payload }, index): SentAction | [] => {
      if (!isOutboxAction(type)) return { type, payload: pack(payload, before) };
      if (!isCallersAction(type)) return [];
      // No store is on record for an action behind one that failed.
      return { type, payload: pack(payload, before), outbox: outboxOf(steps?.[index]?.stores[0]?.id ?? "@outbox") };
    });
    return actions.length ? { kind: steps ? "transaction" : "action", actions } : undefined;
  }
  if (failed) return undefined;
  if (type === "@reset") {
    return { kind: "reset", spared: Object.keys(before).filter((id) => !stores.some((store) => store.id === id)) };
  }
  const isAsked = origin === "restore" || origin === "load" || origin === "late-write";
  return isAsked ? { kind: "states", states: pack(statesOn("after"), {}) } : undefined;
}
