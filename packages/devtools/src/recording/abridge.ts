// A transaction can have any number of steps. Tools get a bounded choice of them, and let go of the rest.
import type { CycleRecord } from "lumenflux";
import { MAX_OTHER_TYPES } from "../trace/cycle.js";

/** The first steps are kept up to this number, or until their turns and waits reach the next. */
const FIRST_STEPS = 100;
const FIRST_TURNS = 1000;
/** How many of the steps after a failed one are kept. */
const NEVER_RUN = 20;

type StoreRecord = CycleRecord["stores"][number];
type StepRecord = NonNullable<CycleRecord["steps"]>[number];
type Sent = Pick<StepRecord, "type" | "payload">;

/** One that never ran has no stores. */
export type KeptStep = Omit<StepRecord, "start"> & { number: number };

export interface AbridgedRecord extends Omit<CycleRecord, "steps"> {
  /** The steps hold the payloads, and the record has none of its own. */
  transaction?: { count: number; ran: number; steps: KeptStep[]; otherTypes: string[] };
}

/** The first steps, the last that ran, which is the failed one if any is, and those just after it. */
function chooseSteps(sent: Sent[], ran: StepRecord[]): KeptStep[] {
  const kept: KeptStep[] = [];
  let turns = 0;
  for (const [index, step] of ran.slice(0, Math.min(FIRST_STEPS, ran.length - 1)).entries()) {
    for (const { waits } of step.stores) turns += 1 + waits.length;
    if (turns > FIRST_TURNS) break;
    kept.push({ ...step, number: index + 1 });
  }
  const neverRun = sent.slice(ran.length, ran.length + NEVER_RUN).map((step) => ({ ...step, duration: 0, stores: [] }));
  const last = [...ran.slice(-1), ...neverRun].map((step, index) => ({ ...step, number: ran.length + index }));
  return [...kept, ...last];
}

function typesBesides(kept: KeptStep[], sent: Sent[]): string[] {
  const known = new Set(kept.map(({ type }) => type));
  const others = new Set<string>();
  for (const { type } of sent) {
    if (!known.has(type) && others.add(type).size === MAX_OTHER_TYPES) break;
  }
  return [...others];
}

/** Each step has its own waits. For the cycle as a whole, the first wait for each store is enough. */
function withFirstWaits(store: StoreRecord): StoreRecord {
  const unseen = new Set(store.waitedFor);
  const waits: StoreRecord["waits"] = [];
  for (const wait of store.waits) {
    if (!unseen.size) break;
    if (wait.ids.filter((id) => unseen.delete(id)).length) waits.push(wait);
  }
  return { ...store, waits };
}

export function abridge(record: CycleRecord): AbridgedRecord {
  if (!record.steps) return record;
  const { steps: ran, payload, stores, ...rest } = record;
  const sent = payload as Sent[];
  const steps = chooseSteps(sent, ran);
  const transaction = { count: sent.length, ran: ran.length, steps, otherTypes: typesBesides(steps, sent) };
  return { ...rest, payload: undefined, stores: stores.map(withFirstWaits), transaction };
}
