// Takes the actions that a function sends, so that the caller decides where they run.
import type { Engine } from "../engine/model.js";
import { shared } from "../engine/shared.js";
import { createError } from "../errors.js";
import { gather, refuse, setOpen } from "../transaction.js";
import type { OpenTransaction } from "../types/copy.js";
import { type Sent, sentAs } from "../work/collect.js";

/**
 * Gives `use` the actions that `sendActions` sends. Nothing reaches a queue meanwhile: what `use` itself sends is
 * dropped. A transaction that was open is set aside until then.
 *
 * @param outcome - What a `transaction()` inside `sendActions` returns.
 */
export function captureActions<Result>(
  engine: Engine,
  sendActions: () => unknown,
  outcome: Promise<void>,
  use: (actions: Sent[]) => Result,
): Result {
  const outer = shared().open;
  const open: OpenTransaction = { sent: [], outcome, refuse };
  setOpen(open);
  try {
    gather(sendActions, open);
    const [first] = open.sent;
    if (first && first.home !== engine) {
      throw createError("other-dispatcher", `Action "${first.type}" is sent on another dispatcher than the outbox's`);
    }
    return use(open.sent.map((action) => sentAs.get(action)!));
  } finally {
    setOpen(outer);
  }
}
