// Runs a program on the library, through its public API, and writes down what happens.
import { handlerOf } from "./run-handler.js";
import { sendJob } from "./run-send.js";
import { Scheduler } from "./scheduler.js";
import { DEFINED_TYPES, EVENTS, SPARE_ACTIONS, TIMEOUT, TYPES, errorOf, firstState, idOf } from "./words.js";

export class Run {
  /** Everything seen, in order, each entry with its `kind` and the `index` of its job. It is `late` after a timeout. */
  trace = [];
  /** For each job, how it was sent and what its handlers did. */
  calls = [];
  /** For each store with an async `init`, the first thing that happened to it. */
  firstHeard = [];
  /** The ids of the stores whose `init` was reported to have failed. */
  failedInits = [];
  /** The codes of the errors that were reported under "dispatcher". */
  refusals = [];
  idle = true;
  wrappers = [];
  unregistered = new Set();
  scheduler = new Scheduler();

  #definedActions;
  #subscriptions = [];
  #pendingInits = new Set();
  #haveRun = new Set();
  /** The job whose handlers started last. */
  #current = -1;

  constructor(program, createLibrary, clock) {
    this.program = program;
    this.clock = clock;
    this.library = createLibrary(program.timeout ? { timeout: TIMEOUT } : {});
    const { dispatcher, registerStore, defineAction } = this.library;
    this.dispatcher = dispatcher;
    this.#definedActions = new Map(DEFINED_TYPES.map((type) => [type, defineAction(type)]));
    dispatcher.onError(this.#onError);
    if (program.observed) dispatcher.observe(this.#onRecord);
    for (const [index, store] of program.stores.entries()) {
      this.wrappers.push(registerStore(this.#define(store, index)));
      if (store.init !== "sync") this.wrappers[index].subscribeTo.All(() => (this.firstHeard[index] ??= "All"));
    }
    for (const line of program.subscribers) this.perform(line);
  }

  async finish() {
    const sendFromOutside = () => {
      if (this.calls.length === this.program.jobs.length) return;
      this.send({ from: "outside", first: this.idle && this.scheduler.quiet });
      if (this.program.unhurried) void this.dispatcher.settled().then(scheduleNext);
      else scheduleNext();
    };
    const scheduleNext = () => this.scheduler.add(sendFromOutside);
    scheduleNext();
    // A transaction whose function fails before it has sent anything knows of no other dispatcher.
    const subscription = this.library.defaultDispatcher.onError(this.#onError);
    try {
      await this.scheduler.run(this.program.schedule, () => this.log("glimpse", this.#current));
    } finally {
      subscription.off();
    }
    return this;
  }

  /** What views would show now. */
  view = () => this.wrappers.map((wrapper) => wrapper.getSnapshot() ?? firstState());

  log(kind, index, fields) {
    this.trace.push({ kind, index, view: this.view(), late: !!this.calls[index]?.timedOut, ...fields });
  }

  helperOf({ owner, name, scoped }) {
    if (owner !== undefined) return this.wrappers[owner].actions[name];
    const action = this.#definedActions.get(name);
    return scoped ? action.in(this.dispatcher) : action;
  }

  /** Notes that a handler begins. */
  start(place) {
    this.#current = place.index;
    this.#haveRun.add(place.store);
    this.firstHeard[place.store] ??= "an action";
    this.log("started", place.index, { ...place, pendingInits: [...this.#pendingInits] });
  }

  /** Sends the next job, if there is one. It is `first` if nothing is queued or running. */
  send({ context, ...origin }) {
    const index = this.calls.length;
    if (index === this.program.jobs.length) return;
    const pendingInits = [...this.#pendingInits];
    const onIdle = origin.first && !pendingInits.length;
    const notes = { effects: [], promises: [], caught: [], ways: new Set(), slowParts: new Set(), reached: 0 };
    this.calls.push({ ...origin, onIdle, pendingInits, ...notes });
    sendJob(this, index, context);
    if (onIdle) this.log("returned", index, { sentMore: this.calls.length > index + 1 });
    this.idle = false;
    void this.dispatcher.settled().then(() => (this.idle ||= index === this.calls.length - 1));
  }

  perform(line) {
    const subscriptions = this.#subscriptions;
    if (line.kind === "off") subscriptions[line.subscriber % subscriptions.length]?.off();
    if (line.kind === "unregister") {
      this.unregistered.add(line.store);
      this.wrappers[line.store].unregister();
    }
    if (line.kind === "subscribe") {
      const subscriber = subscriptions.length;
      const callback = (state) => this.#hear(line.store, subscriber, state);
      subscriptions.push(this.wrappers[line.store].subscribeTo[line.event](callback));
    }
  }

  #define({ init, local, routes, follows, dispatchHandler }, store) {
    const typesRouted = (route) => TYPES.filter((type) => routes[type] === route);
    const names = [...SPARE_ACTIONS, ...typesRouted("action")];
    const followed = (helpers) =>
      helpers.length > 1 ? helpers.map((helper) => this.helperOf(helper)) : this.helperOf(helpers[0]);
    return {
      id: idOf(store),
      localActions: local,
      init: init === "sync" ? firstState : () => this.#initLater(store, init),
      events: Object.fromEntries(EVENTS.map((name) => [name, name])),
      actions: Object.fromEntries(names.map((name) => [name, handlerOf(this, store, name)])),
      mappedActions: Object.fromEntries(typesRouted("mapped").map((type) => [type, "mappedTo"])),
      follows: Object.fromEntries(Object.entries(follows).map(([key, helpers]) => [key, followed(helpers)])),
      ...(dispatchHandler && { dispatchHandler: handlerOf(this, store, "dispatchHandler") }),
    };
  }

  async #initLater(store, outcome) {
    this.#pendingInits.add(store);
    await this.scheduler.pause();
    this.#pendingInits.delete(store);
    if (outcome === "rejects") throw errorOf("init-failed");
    return firstState();
  }

  #onError = ({ owner, error }) => {
    if (owner === "dispatcher") this.refusals.push(error.code);
    // A store that failed in init runs no handler, so its errors cannot be tied to a job.
    else if (error.code === "init-failed") this.failedInits.push(owner);
    else this.log("error", this.#current, { owner, error });
  };

  #onRecord = (record) => {
    if (record.kind !== "action") return;
    // A record of an empty transaction, which there must not be, has no payload to tell its job by.
    const payload = Array.isArray(record.payload) ? record.payload[0]?.payload : record.payload;
    this.log("record", payload?.index ?? this.calls.length - 1, { record });
  };

  #hear(store, subscriber, state) {
    // When an init resolves is up to the schedule, so its `All` is checked apart.
    if (this.program.stores[store].init !== "sync" && !this.#haveRun.has(store)) return;
    const index = this.#current;
    this.log("notified", index, { subscriber, state });
    const reaction = this.program.jobs[index].reactions[this.calls[index].reached++] ?? {};
    if (reaction.kind === "throw") throw errorOf("subscriber threw");
    if (reaction.kind === "send") this.send({ from: "a subscriber" });
    else this.perform(reaction);
  }
}
