// Sends the visitor's steps again, on the new code.
import type { CycleRecord, Dispatcher } from "lumenflux";
import { misfit } from "../../../compiler/misfit.ts";
import { messageOf } from "../../../project/project.ts";
import type { Replay } from "../../protocol.ts";
import { findStore } from "../act.ts";
import { waitWhile } from "../clock.ts";
import type { Clock } from "../guard.ts";
import { causeNow, runFor } from "./cause.ts";
import { unpack, type Packed } from "./payload.ts";
import type { Recorder } from "./recorder.ts";
import type { Arrival, SentAction, Step, Untraced } from "./step.ts";

/** How long one replay waits in all for what the code sends by itself, in milliseconds. */
const PATIENCE = 3000;
/** How much longer than the first time such a cycle may take. */
const SLACK = 250;
/** Enough for a render and its effects, to each of which React may give a task of its own. */
const RENDER_TASKS = 5;

const ACTION_TYPE = Symbol.for("lumenflux.actionType");

class Misfit extends Error {
  override name = "No longer fits";
  override stack = "";
}

class NotReplayed extends Misfit {
  override name = "Not replayed";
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

  /** Gives how many of the visitor's actions there were, and how many of those have not run. */
  async play(recorded: (Step | Untraced)[]): Promise<{ count: number; misfits: number }> {
    const { recorder } = this.#stage;
    const untraced = recorded.filter((step) => step.kind === "untraced");
    for (const report of untraced) recorder.untraced.set(report.type, report);
    let count = 0;
    for (const step of recorded.filter((step) => step.kind !== "untraced")) {
      if (!step.isEarly) {
        await recorder.outboxes.catchUp(step.pending);
        await this.#giveWay(step.awaits);
      }
      if (await this.#isSentByCode(step)) continue;
      await this.#send(step);
      count++;
    }
    await this.#giveWay([]);
    count += await this.#markMissing(untraced);
    return { count, misfits: this.#misfits };
  }

  async #send(step: Step): Promise<void> {
    const { dispatchers } = this.#stage.recorder;
    const { seed, time, answerNumber } = step;
    const dispatcher = dispatchers[step.dispatcher];
    try {
      if (!dispatcher) throw new Error("Its dispatcher is gone.");
      this.#watch(dispatcher);
      runFor({ replays: { seed, time }, mayBeAnswer: !!answerNumber }, await this.#prepare(step, dispatcher));
    } catch (error) {
      const sent = step.kind === "action" && step.actions[0]!.payload;
      const payload = sent && "value" in sent ? sent.value : undefined;
      this.#refuse(dispatcher ?? dispatchers[0]!, { type: step.type, payload }, new Misfit(messageOf(error)));
    }
  }

  async #isSentByCode({ type, answerNumber }: Step): Promise<boolean> {
    if (!answerNumber) return false;
    const isSent = (): boolean => (this.#stage.recorder.answerCounts.get(type) ?? 0) >= answerNumber;
    for (let task = 0; task < RENDER_TASKS && !isSent(); task++) await this.#giveWay([]);
    return isSent();
  }

  /** Gives the code time to send these by itself, and marks those that it has not. Gives how many it has marked. */
  async #markMissing(untraced: Untraced[]): Promise<number> {
    const { recorder, clock } = this.#stage;
    const start = clock.now();
    const isMissing = ({ type, count }: Untraced): boolean => (recorder.ownCounts.get(type) ?? 0) < count;
    await waitWhile(() => untraced.some((one) => isMissing(one) && clock.now() - start < one.delay + SLACK));
    const missing = untraced.filter(isMissing);
    for (const { type, dispatcher } of missing) {
      const reason = "It came from an observer, or an event that is no input, such as toggle or transitionend.";
      const { dispatchers } = recorder;
      this.#refuse(dispatchers[dispatcher] ?? dispatchers[0]!, { type, payload: undefined }, new NotReplayed(reason));
    }
    return missing.length;
  }

  #watch(dispatcher: Dispatcher): void {
    if (this.#watched.has(dispatcher)) return;
    this.#watched.add(dispatcher);
    dispatcher.observe((record) => {
      if (isUnhandled(record)) this.#refuse(dispatcher, record, new Misfit("No store has this action now."));
    });
  }

  #refuse(dispatcher: Dispatcher, { type, payload }: { type: string; payload: unknown }, error: Misfit): void {
    const { clock, mark } = this.#stage;
    const outcome = { failed: true, error, stores: [], start: clock.now(), duration: 0 };
    mark(dispatcher, { kind: "action", origin: "action", type, payload, ...outcome });
    this.#misfits++;
  }

  /** Lets elements render and the code answer, as they did between two of the visitor's deeds. */
  async #giveWay(awaits: Arrival[]): Promise<void> {
    const { recorder, clock } = this.#stage;
    const start = clock.now();
    const isDue = ({ type, count, delay }: Arrival): boolean =>
      (recorder.arrived.get(type)?.count ?? 0) < count && clock.now() - start < Math.min(delay + SLACK, this.#patience);
    await waitWhile(() => awaits.some(isDue));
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
