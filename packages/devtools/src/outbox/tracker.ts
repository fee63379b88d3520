import type { CycleRecord, Dispatcher } from "lumenflux";
import type { OutboxProbe, ProbedQueue } from "../../../common/dist/keys.js";
import { toName } from "../trace/cycle.js";
import type { OutboxRun } from "../trace/mutations.js";
import { findEvents } from "./events.js";
import { findProbes, isOfOutbox } from "./probes.js";
import { compareViews, type States } from "./view-diffs.js";

/**
 * An outbox changes its queue only in transactions, whose payload is the list of their steps. A cycle's start does not
 * say whether it is a transaction, so this may be any payload of the user's.
 */
function hasOutboxStep(payload: unknown): boolean {
  const typeOf = (step: unknown): unknown => Object.getOwnPropertyDescriptor(Object(step), "type")?.value;
  try {
    return (
      Array.isArray(payload) && typeOf(payload[0]) !== undefined && payload.some((step) => isOfOutbox(typeOf(step)))
    );
  } catch {
    // A revoked proxy.
    return false;
  }
}

/** There are none while one of the outbox's stores has no state. */
function readViews(probe: OutboxProbe): States | undefined {
  try {
    return probe.readViews();
  } catch {
    return undefined;
  }
}

/** A view is no store, so a cycle's record does not hold it. This reads the views around each cycle of an outbox. */
export class OutboxTracker {
  readonly #dispatcher: Dispatcher;
  /** The views at the start of the running cycle, by the id of their queue. */
  readonly #viewsBefore = new Map<string, States | undefined>();

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher;
  }

  beforeCycle(payload: unknown): void {
    if (this.#viewsBefore.size) this.#viewsBefore.clear();
    if (!hasOutboxStep(payload)) return;
    for (const probe of findProbes(this.#dispatcher)) this.#viewsBefore.set(probe.queue.id, readViews(probe));
  }

  /** There is no result for a cycle that has done nothing to any mutation. */
  afterCycle({ stores, steps = [], failed }: CycleRecord): OutboxRun[] | undefined {
    if (failed || !stores.some(({ id }) => isOfOutbox(id))) return undefined;
    const types = new Set(steps.map(({ type }) => type));
    const runs = findProbes(this.#dispatcher).flatMap((probe) => {
      const queue = stores.find(({ id }) => id === probe.queue.id);
      const mutations = queue && findEvents(queue.before as ProbedQueue, queue.after as ProbedQueue, types);
      if (!mutations?.length) return [];
      const before = this.#viewsBefore.get(probe.queue.id);
      const after = before && readViews(probe);
      return { id: toName(probe.queue.id), mutations, views: after ? compareViews(probe, before, after) : [] };
    });
    return runs.length ? runs : undefined;
  }
}
