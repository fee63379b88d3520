// Sends the visitor's steps again, on the new code.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { misfit } from "../../../compiler/misfit.ts";
import { messageOf } from "../../../project/project.ts";
import type { Replay } from "../../protocol.ts";
import { findStore } from "../act.ts";
import { later } from "../clock.ts";
import type { Clock } from "../guard.ts";
import { causeNow, runFor } from "./cause.ts";
import { unpack, type Packed } from "./payload.ts";
import type { Recorder } from "./recorder.ts";
import type { Arrival, SentAction, Step } from "./step.ts";

/** How long one replay waits in all for what the code sends by itself, in milliseconds. */
const PATIENCE = 3000;
/** How much longer than the first time such a cycle may take. */
const SLACK = 250;

const ACTION_TYPE = Symbol.for("lumenflux.actionType");

class Misfit extends Error {
  override name = "No longer fits";
  override stack = "";
}

/** For an observer: whether this is a replayed action that has found no store. */
export const isUnhandled = ({ origin, stores, failed }: CycleRecord): boolean =>
  origin === "action" && !stores.length && !failed && !!causeNow().sender?.replays;

export interface Stage {
  core: typeof import("lumenflux");
  recorder: Recorder;
  clock: Clock;
  /** Puts a row into a dispatcher's log. */
  mark: (dispatcher: Dispatcher, record: CycleRecord) => void;
}

export class Player {
  readonly #stage: Stage;
  readonly #stores: Replay["stores"];
  readonly #watched = new Set<Dispatcher>();
  #patience = PATIENCE;
  #misfits = 0;

  constructor(stage: Stage, stores: Replay["stores"]) {
    this.#stage = stage;
    this.#stores = stores;
  }

  /** Gives how many of the steps no longer fit. */
  async play(steps: Step[]): Promise<number> {
    const { dispatchers, outboxes } = this.#stage.recorder;
    for (const step of steps) {
      if (!step.isEarly) {
        await outboxes.catchUp(step.pending);
        await this.#giveWay(step.awaits);
      }
      const dispatcher = dispatchers[step.dispatcher];
      try {
        if (!dispatcher) throw new Error("Its dispatcher is gone.");
        this.#watch(dispatcher);
        runFor({ replays: { seed: step.seed, time: step.time } }, await this.#prepare(step, dispatcher));
      } catch (error) {
        const sent = step.kind === "action" && step.actions[0]!.payload;
        const payload = sent && "value" in sent ? sent.value : undefined;
        this.#refuse(dispatcher ?? dispatchers[0]!, { type: step.type, payload }, messageOf(error));
      }
    }
    await this.#giveWay([]);
    return this.#misfits;
  }

  #watch(dispatcher: Dispatcher): void {
    if (this.#watched.has(dispatcher)) return;
    this.#watched.add(dispatcher);
    dispatcher.observe((record) => {
      if (isUnhandled(record)) this.#refuse(dispatcher, record, "No store has this action now.");
    });
  }

  #refuse(dispatcher: Dispatcher, { type, payload }: { type: string; payload: unknown }, reason: string): void {
    const { clock, mark } = this.#stage;
    const outcome = { failed: true, error: new Misfit(reason), stores: [], start: clock.now(), duration: 0 };
    mark(dispatcher, { kind: "action", origin: "action", type, payload, ...outcome });
    this.#misfits++;
  }

  /** Lets elements render and the code answer, as they did between two of the visitor's deeds. */
  async #giveWay(awaits: Arrival[]): Promise<void> {
    const { recorder, clock } = this.#stage;
    const start = clock.now();
    const isDue = ({ type, count, delay }: Arrival): boolean =>
      (recorder.arrived.get(type)?.count ?? 0) < count && clock.now() - start < Math.min(delay + SLACK, this.#patience);
    while (awaits.some(isDue)) await new Promise((resolve) => later(resolve, 10));
    this.#patience -= clock.now() - start;
    await new Promise<void>((resolve) => clock.nextTask(resolve));
    await Promise.all(recorder.dispatchers.map((dispatcher) => dispatcher.settled()));
  }

  async #prepare(step: Step, dispatcher: Dispatcher): Promise<() => unknown> {
    const { core, recorder } = this.#stage;
    const { type } = step;
    switch (step.kind) {
      case "undo":
      case "redo":
      case "revert": {
        const history = recorder.histories[step.history];
        if (!history) throw new Error("Its history is gone.");
        if (step.kind !== "revert") return history[step.kind];
        const reverted = history.steps.getSnapshot().past.at(-step.back);
        if (!reverted) throw new Error("The step that it took back is gone.");
        return () => history.revert(reverted);
      }
      case "outbox":
        return recorder.outboxes.prepareCall(step);
      case "reset": {
        const described = step.spared.length ? this.#stores : [];
        const found = await Promise.all(described.map(({ address }) => findStore(address, dispatcher).catch(() => {})));
        const except = found.filter((store) => step.spared.includes((store as { id: string } | undefined)?.id ?? ""));
        return () => dispatcher.reset({ except: except as [] });
      }
      case "states": {
        const states = this.#open(step.states, dispatcher) as Record<string, unknown>;
        return () => dispatcher.restore(states, { type });
      }
      default: {
        const sends: (() => unknown)[] = [];
        for (const action of step.actions) sends.push(await this.#prepareAction(action, dispatcher));
        return step.kind === "action" ? sends[0]! : () => core.transaction(() => sends.map((send) => send()), { type });
      }
    }
  }

  async #prepareAction({ type, payload: packed, outbox }: SentAction, dispatcher: Dispatcher): Promise<() => unknown> {
    const { core, recorder } = this.#stage;
    if (outbox !== undefined) return recorder.outboxes.prepareAction(outbox, type, this.#open(packed, dispatcher));
    const payload = await this.#payloadOf(type, packed, dispatcher);
    return () => core.defineAction<unknown>(type).in(dispatcher)(payload);
  }

  async #payloadOf(type: string, packed: Packed, dispatcher: Dispatcher): Promise<unknown> {
    const action = await this.#describe(type, dispatcher);
    // A helper that is itself a listener is given the event, and has no use for it.
    if ("lost" in packed && (action ? !action.payload : packed.lost.endsWith("Event"))) return undefined;
    const payload = this.#open(packed, dispatcher);
    const reason = misfit(payload, action?.payload);
    if (reason) throw new Error(reason);
    return payload;
  }

  /** Looking at a defined store registers it, so only the actions whose names could give this type are looked at. */
  async #describe(type: string, dispatcher: Dispatcher): Promise<Replay["stores"][0]["actions"][0] | undefined> {
    for (const { address, actions } of this.#stores) {
      for (const action of actions.filter(({ name }) => type.endsWith(name) || address.store.endsWith(name))) {
        const found = await findStore(address, dispatcher).catch(() => undefined);
        const helper = typeof found === "function" ? found : found?.actions?.[action.name];
        if (helper && Reflect.get(helper, ACTION_TYPE) === type) return action;
      }
    }
    return undefined;
  }

  #open(packed: Packed, dispatcher: Dispatcher): unknown {
    if ("lost" in packed) throw new Error(`It held ${packed.lost}, which cannot be carried over to new code.`);
    return unpack(packed, dispatcher.snapshot(), this.#stage.core.Collection);
  }
}
