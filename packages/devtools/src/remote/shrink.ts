import { NOT_COMPARED, type Diff } from "../diffs/change.js";
import type { Cycle, TurnRun } from "../trace/cycle.js";
import { encode, type Encoder } from "../trace/encode.js";
import type { ViewDiff } from "../trace/mutations.js";
import type { Value } from "../values/value.js";

export const TOO_LARGE: Value = { kind: "skipped", text: "Too large to send" };
const MAX_STORES = 500;

function withoutValues(cycle: Omit<Cycle, "values">, diffs: (Diff | undefined)[] = []): Cycle {
  const { id, origin, type, time, duration, failed, stores, transaction, takesBack, outboxes } = cycle;
  const states = stores.map((_, index) => ({ before: TOO_LARGE, after: TOO_LARGE, diff: diffs[index] }));
  const stepPayloads = transaction?.steps.map(() => TOO_LARGE) ?? [];
  const values = { payload: TOO_LARGE, error: TOO_LARGE, states, stepPayloads };
  return { id, origin, type, time, duration, failed, stores, transaction, takesBack, outboxes, values };
}

export const withoutDiffs = (views: readonly ViewDiff[]): ViewDiff[] =>
  views.map(({ id }) => ({ id, diff: NOT_COMPARED }));

const thin = <Turn extends TurnRun>(turns: Turn[]): Turn[] =>
  turns.slice(0, MAX_STORES).map((turn) => ({ ...turn, waits: [] }));

/** Encodes a cycle that is too large for one update: without its values, and if need be without diffs, waits, events and elements. */
export function encodeShrunk(cycle: Cycle, room: number): Encoder {
  const bare = withoutValues(
    cycle,
    cycle.values.states.map(({ diff }) => diff),
  );
  const encoder = encode([bare]);
  if (encoder.size <= room) return encoder;
  const stores = thin(bare.stores).map((store) => ({ ...store, events: [], elements: [] }));
  const transaction = bare.transaction && {
    ...bare.transaction,
    steps: bare.transaction.steps.map((step) => ({ ...step, stores: thin(step.stores) })),
  };
  const outboxes = bare.outboxes
    ?.filter((run) => stores.some(({ id }) => id === run.id))
    .map((run) => ({ ...run, views: withoutDiffs(run.views) }));
  return encode([withoutValues({ ...bare, stores, transaction, outboxes: outboxes?.length ? outboxes : undefined })]);
}
