// This copy's part in a transaction: it takes what is sent, and queues it as one job.
import type { Cycle, Sendable } from "../engine/model.js";
import type { Collected } from "../types/copy.js";
import { collectWith, send } from "./action.js";
import { createTransaction } from "./transaction.js";

export type Sent = [action: Sendable, payload: unknown, sender?: Cycle];

export const sentAs = /* @__PURE__ */ new WeakMap<Collected, Sent>();

function toCollected(sent: Sent): Collected {
  const [{ type, engine, settle }] = sent;
  const collected: Collected = {
    type,
    home: engine,
    conclude: (verdict) => settle?.(verdict),
    report: (error) => engine.reportError("dispatcher", error),
    sendAll(actions, type, settle, tellSender) {
      const steps = actions.map((action) => sentAs.get(action)!);
      // A step from `this.sendAction` is dropped if its sender fails, and then so are the others.
      const sender = steps.find((step) => step[2])?.[2];
      send(createTransaction(engine, steps, { type, settle, tellSender }), undefined, sender);
    },
  };
  sentAs.set(collected, sent);
  return collected;
}

export function collect(into: Collected[] | undefined): void {
  collectWith(into && ((...sent) => void into.push(toCollected(sent))));
}
