import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import { Traveller } from "../recording/traveller.js";
import { Capturer } from "../values/capture.js";
import { toAction } from "./action.js";
import type { Connection, LiftedState, MonitorCommand } from "./extension.js";
import { readHistory } from "./import.js";
import { toJson } from "./json.js";
import { Monitor } from "./monitor.js";
import { Timeline, type Row, type States } from "./timeline.js";

const RESTORE_TYPE = "@redux-devtools";

/** The action of a row that stands for whatever has changed with no row of its own, as in a pause. */
const UNRECORDED = { type: "@unrecorded" };

const NO_REPLAY = "Lumenflux never runs a handler twice, so it cannot skip or reorder actions. Nothing has changed.";

/** Keeps the page's views at the row that the monitor's cursor is on. The last row is the present. */
export class Bridge {
  readonly #dispatcher: Dispatcher;
  readonly #monitor: Monitor;
  readonly #maxAge: number;
  readonly #traveller: Traveller;
  readonly #observation: Subscription;
  readonly #capturer = new Capturer();
  /** Each store's state when it was first seen. */
  readonly #firstStates: Map<string, unknown>;
  #timeline!: Timeline;
  #afterRestore: (() => void) | undefined;

  constructor(dispatcher: Dispatcher, connection: Connection, maxAge: number) {
    this.#dispatcher = dispatcher;
    this.#monitor = new Monitor(connection);
    this.#maxAge = maxAge;
    this.#traveller = new Traveller(dispatcher, () => this.#onDisplaced());
    this.#firstStates = new Map(Object.entries(dispatcher.snapshot()));
    this.#observation = dispatcher.observe((record) => this.#onRecord(record));
    connection.subscribe(({ type, payload }) => type === "DISPATCH" && payload && this.#onCommand(payload));
    this.#startAnew();
  }

  close(): void {
    this.#observation.off();
    this.#monitor.close();
    this.#traveller.resume();
  }

  #onRecord(record: CycleRecord): void {
    const { type, failed, stores } = record;
    for (const { id, before } of stores) if (!this.#firstStates.has(id)) this.#firstStates.set(id, before);
    const afterRestore = type === RESTORE_TYPE && this.#afterRestore;
    if (afterRestore) this.#afterRestore = undefined;
    if (afterRestore && !failed) return afterRestore();
    if (this.#monitor.paused) return;

    const timeline = this.#timeline;
    const { states: visited } = timeline.current;
    const row = this.#rowOfPresent(toAction(record, this.#capturer));
    timeline.add(row);
    this.#monitor.add(row);
    if (timeline.current.states !== visited) this.#showCurrent();
  }

  #onCommand(command: MonitorCommand): void {
    const timeline = this.#timeline;
    const startAnew = (): void => this.#startAnew();
    switch (command.type) {
      case "JUMP_TO_ACTION":
        return this.#jump(timeline.indexOf(command.actionId));
      case "JUMP_TO_STATE":
        return this.#jump(command.index);
      case "RESET":
        return this.#restore(Object.fromEntries(this.#firstStates), startAnew);
      case "ROLLBACK":
        return this.#restore(this.#statesOf(timeline.first), startAnew);
      case "COMMIT":
        return timeline.next ? this.#restore(this.#statesOf(timeline.current), startAnew) : startAnew();
      case "IMPORT_STATE":
        return this.#import(command.nextLiftedState);
      case "PAUSE_RECORDING":
        this.#monitor.paused = command.status;
        if (this.#catchUp()) this.#replaceList();
        return;
      case "TOGGLE_ACTION":
      case "SET_ACTIONS_ACTIVE":
      case "REORDER_ACTION":
        return this.#monitor.complain(NO_REPLAY);
    }
  }

  /** A row that was dropped while the command was on its way leads to the oldest, as it does in the monitor. */
  #jump(index: number): void {
    const timeline = this.#timeline;
    this.#traveller.takeOver();
    timeline.moveTo(index);
    const { id } = timeline.current;
    if (this.#catchUp()) {
      timeline.moveTo(timeline.indexOf(id));
      return this.#replaceList();
    }
    this.#monitor.confirmJump(timeline, () => this.#replaceList());
    this.#showCurrent();
  }

  /** Another tool has the views, so the monitor no longer claims a past. */
  #onDisplaced(): void {
    this.#timeline.moveTo(Infinity);
    this.#replaceList();
  }

  #import(file: Partial<LiftedState> | undefined): void {
    let history: ReturnType<typeof readHistory>;
    try {
      history = readHistory(file, Object.keys(this.#dispatcher.snapshot()));
    } catch (error) {
      return this.#monitor.complain(`Lumenflux did not import the file: ${(error as Error).message}.`);
    }
    const { rows, cursor, lost } = history;
    this.#restore(rows.at(-1)!.states, () => {
      const present = this.#rowOfPresent(UNRECORDED);
      const completed = rows.map((row) => ({
        ...row,
        states: { ...present.states, ...row.states },
        json: { ...present.json, ...row.json },
      }));
      this.#timeline = new Timeline(completed, cursor, this.#maxAge);
      if (lost.length) this.#timeline.add(present);
      this.#replaceList();
      if (lost.length) this.#monitor.complain(`Not in the file in full, so left as they are: ${lost.join(", ")}.`);
    });
  }

  #startAnew(): void {
    this.#timeline = new Timeline([{ ...this.#rowOfPresent({}), id: 0 }], 0, this.#maxAge);
    this.#replaceList();
  }

  /** Makes the last row the present, and returns whether it was not. The monitor has still to be told. */
  #catchUp(): boolean {
    const timeline = this.#timeline;
    const recorded = this.#statesOf(timeline.last);
    const isStale = ([id, state]: [string, unknown]): boolean =>
      Object.hasOwn(recorded, id) && !Object.is(recorded[id], state);
    if (!Object.entries(this.#dispatcher.snapshot()).some(isStale)) return false;
    const row = this.#rowOfPresent(UNRECORDED);
    if (timeline.last.action === UNRECORDED) timeline.amend(row);
    else timeline.add(row);
    return true;
  }

  #replaceList(): void {
    this.#monitor.replace(this.#timeline);
    this.#showCurrent();
  }

  #showCurrent(): void {
    const { current, next } = this.#timeline;
    if (next) this.#traveller.show(this.#statesOf(current));
    else this.#traveller.resume();
  }

  /** `then` runs with the restoring cycle's record, so that no action can come between the two. */
  #restore(states: States, then: () => void): void {
    const plan = (): States => {
      this.#afterRestore = then;
      const present = this.#dispatcher.snapshot();
      return Object.fromEntries(Object.entries(states).filter(([id]) => Object.hasOwn(present, id)));
    };
    void this.#dispatcher.restore(plan, { type: RESTORE_TYPE });
  }

  /** A store that came after the row is as it began. */
  #statesOf({ states }: Row): States {
    return { ...Object.fromEntries(this.#firstStates), ...states };
  }

  #rowOfPresent(action: object): Omit<Row, "id"> {
    const states = this.#dispatcher.snapshot();
    const json = Object.entries(states).map(([id, state]) => [id, toJson(this.#capturer.capture(state))] as const);
    return { action, timestamp: Date.now(), states, json: Object.fromEntries(json) };
  }
}
