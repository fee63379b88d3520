import type { CycleRecord, Dispatcher, Subscription } from "lumenflux";
import { Traveller } from "../recording/traveller.js";
import { Capturer } from "../values/capture.js";
import { toAction } from "./action.js";
import type { Connection, LiftedState, MonitorCommand } from "./extension.js";
import { readHistory, type Entry, type States } from "./import.js";
import { toJson } from "./json.js";

const RESTORE_TYPE = "@redux-devtools";

/** Keeps a copy of the monitor's history, line for line, that holds the real states in place of their JSON. */
export class Bridge {
  readonly #dispatcher: Dispatcher;
  readonly #connection: Connection;
  readonly #maxAge: number;
  readonly #traveller: Traveller;
  readonly #observation: Subscription;
  readonly #capturer = new Capturer();
  /** Each store's state when it was first seen. */
  readonly #firstStates: Map<string, unknown>;
  #entries: Entry[] = [];
  #nextId = 0;
  #visited: Entry | undefined;
  #paused = false;
  #afterRestore: (() => void) | undefined;

  constructor(dispatcher: Dispatcher, connection: Connection, maxAge: number) {
    this.#dispatcher = dispatcher;
    this.#connection = connection;
    this.#maxAge = maxAge;
    this.#traveller = new Traveller(dispatcher);
    this.#firstStates = new Map(Object.entries(dispatcher.snapshot()));
    this.#observation = dispatcher.observe((record) => this.#onRecord(record));
    connection.subscribe(({ type, payload }) => type === "DISPATCH" && payload && this.#onCommand(payload));
    this.#startHistory();
  }

  close(): void {
    this.#observation.off();
    this.#connection.unsubscribe();
    this.#traveller.resume();
  }

  #onRecord(record: CycleRecord): void {
    const { kind, type, failed, stores } = record;
    for (const { id, before } of stores) if (!this.#firstStates.has(id)) this.#firstStates.set(id, before);
    const afterRestore = kind === "restore" && type === RESTORE_TYPE && this.#afterRestore;
    if (afterRestore) this.#afterRestore = undefined;
    if (afterRestore && !failed) return afterRestore();
    // The extension drops what is sent during a pause, so it gets no id.
    if (this.#paused) return;

    const states = this.#dispatcher.snapshot();
    this.#entries.push({ id: this.#nextId++, states });
    if (this.#entries.length > this.#maxAge) {
      // The monitor folds the lines that it drops into line 0.
      this.#entries = this.#entries.slice(-this.#maxAge);
      this.#entries[0]!.id = 0;
    }
    this.#connection.send(toAction(record, this.#capturer), this.#statesToJson(states));
  }

  #onCommand(command: MonitorCommand): void {
    const startHistory = (): void => this.#startHistory();
    switch (command.type) {
      case "JUMP_TO_ACTION":
        return this.#jump(this.#entries.find(({ id }) => id === command.actionId));
      case "JUMP_TO_STATE":
        return this.#jump(this.#entries[command.index]);
      case "RESET":
        return this.#restore(Object.fromEntries(this.#firstStates), startHistory);
      case "ROLLBACK":
        return this.#restore(this.#statesOf(this.#entries[0]!), startHistory);
      case "COMMIT":
        return this.#traveller.away ? this.#restore(this.#statesOf(this.#visited!), startHistory) : startHistory();
      case "IMPORT_STATE":
        return this.#import(command.nextLiftedState);
      case "PAUSE_RECORDING":
        this.#paused = command.status;
    }
  }

  #startHistory(): void {
    const states = this.#dispatcher.snapshot();
    this.#entries = [{ id: 0, states }];
    this.#nextId = 1;
    this.#traveller.resume();
    const json = this.#statesToJson(states);
    if (this.#paused) this.#connection.init(json, { isPaused: true });
    else this.#connection.init(json);
  }

  #jump(entry: Entry | undefined): void {
    if (!entry) return this.#connection.error("Lumenflux no longer has the state of that action.");
    this.#visited = entry;
    if (entry === this.#entries.at(-1)) this.#traveller.resume();
    else this.#traveller.show(this.#statesOf(entry));
  }

  #import(file: Partial<LiftedState> | undefined): void {
    if (this.#paused) return this.#connection.error("Lumenflux did not import the file: start recording first.");
    let history: ReturnType<typeof readHistory>;
    try {
      history = readHistory(file, Object.keys(this.#dispatcher.snapshot()));
    } catch (error) {
      return this.#connection.error(`Lumenflux did not import the file: ${(error as Error).message}.`);
    }
    const { entries, lifted, lost } = history;
    this.#restore(entries.at(-1)!.states, () => {
      const present = this.#dispatcher.snapshot();
      this.#entries = entries.map(({ id, states }) => ({ id, states: { ...present, ...states } }));
      this.#nextId = lifted.nextActionId;
      this.#connection.send(null, lifted);
      this.#jump(this.#entries[lifted.currentStateIndex]);
      if (lost.length) this.#connection.error(`Not in the file in full, so left as they are: ${lost.join(", ")}.`);
    });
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

  /** A store that came after the entry is as it began. */
  #statesOf({ states }: Entry): States {
    return { ...Object.fromEntries(this.#firstStates), ...states };
  }

  #statesToJson(states: States): States {
    return Object.fromEntries(Object.entries(states).map(([id, state]) => [id, toJson(this.#capturer.capture(state))]));
  }
}
