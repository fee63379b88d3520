// Runs a program on the library, through its public API, and writes down what happens.
import { firstState, isReadable, written } from "./model.js";
import { EVENTS, TIMEOUT, TYPES, idOf } from "./programs.js";
import { Scheduler } from "./scheduler.js";

export class Run {
  /** Everything seen, in order, each entry with its `kind` and the index of its `action`. */
  trace = [];
  /** For each action, how it was sent and what its handlers did. */
  calls = [];
  /** For each store with an async `init`, the first thing that happened to it. */
  firstHeard = [];
  /** The ids of the stores whose `init` was reported to have failed. */
  failedInits = [];
  idle = true;

  #program;
  #scheduler = new Scheduler();
  #subscriptions = [];
  #unregistered = new Set();
  #pendingInits = 0;
  /** The action whose handlers started last. */
  #current = -1;

  constructor(program, library, clock) {
    this.#program = program;
    this.clock = clock;
    const [dispatcher, registerStore] = library(program.timeout ? { timeout: TIMEOUT } : {});
    this.dispatcher = dispatcher;
    dispatcher.onError(({ owner, error }) => {
      if ([error, error.cause].some((cause) => cause?.fromInit) && !this.failedInits.includes(owner)) {
        this.failedInits.push(owner);
      } else this.#log("error", this.#current, { owner, error });
    });
    if (program.observed) {
      dispatcher.observe((record) => record.kind === "action" && this.#log("record", record.payload.index, { record }));
    }
    this.wrappers = program.stores.map((store, index) => registerStore(this.#define(store, index)));
    for (const [store, { subscribeTo }] of this.wrappers.entries()) {
      if (program.stores[store].init !== "sync") subscribeTo.All(() => (this.firstHeard[store] ??= "All"));
    }
    for (const step of program.subscribers) this.#perform(step);
  }

  async finish() {
    const sendFromOutside = () => {
      const next = this.#program.actions[this.calls.length];
      if (!next) return;
      this.#send(next.sender, { onIdle: this.idle && this.#scheduler.quiet && !this.#pendingInits });
      this.#scheduler.add(sendFromOutside);
    };
    this.#scheduler.add(sendFromOutside);
    await this.#scheduler.run(this.#program.schedule, () => this.#log("glimpse", this.#current));
    return this;
  }

  /** What views would show now. */
  view = () => this.wrappers.map((wrapper) => wrapper.getSnapshot() ?? firstState());

  #log(kind, action, fields) {
    this.trace.push({ kind, action, view: this.view(), ...fields });
  }

  #define({ init, routes, dispatchHandler }, store) {
    const handle = (context, ...rest) => this.#handle(store, context, ...rest);
    function handler(payload, For) {
      return handle(this, payload.index, For);
    }
    const typesRouted = (route) => TYPES.filter((type) => routes[type] === route);
    return {
      id: idOf(store),
      init: init === "sync" ? firstState : () => this.#initLater(init),
      events: Object.fromEntries(EVENTS.map((name) => [name, name])),
      actions: Object.fromEntries(["mappedTo", ...typesRouted("action")].map((name) => [name, handler])),
      mappedActions: Object.fromEntries(typesRouted("mapped").map((type) => [type, "mappedTo"])),
      ...(dispatchHandler && { dispatchHandler: handler }),
    };
  }

  async #initLater(outcome) {
    this.#pendingInits++;
    await this.#scheduler.pause();
    this.#pendingInits--;
    if (outcome === "rejects") throw Object.assign(new Error("init rejected"), { fromInit: true });
    return firstState();
  }

  #send(sender, { context, sentBy, onIdle }) {
    const index = this.calls.length;
    const type = this.#program.actions[index]?.type;
    if (!type) return;
    const call = { sentBy, onIdle, effects: [], throwers: [], reached: 0 };
    this.calls.push(call);
    const wrapper = this.wrappers.find(
      (_, store) => this.#program.stores[store].routes[type] === "action" && !this.#unregistered.has(store),
    );
    if (sender === "sendAction") context.sendAction(type, { index });
    else if (sender === "dispatcher" || !wrapper) this.dispatcher.dispatch({ type, index });
    else if (sender === "actions") wrapper.actions[type]({ index });
    else {
      call.promised = true;
      wrapper.dispatch(type, { index }).then(
        () => this.#log("resolved", index),
        (error) => this.#log("rejected", index, { error }),
      );
    }
    if (onIdle) this.#log("returned", index, { sentMore: this.calls.length > index + 1 });
    this.idle = false;
    void this.dispatcher.settled().then(() => (this.idle ||= index === this.calls.length - 1));
  }

  #perform(step, sending = {}) {
    const subscriptions = this.#subscriptions;
    if (step.kind === "send") this.#send(step.sender, step.sender === "sendAction" ? sending : {});
    if (step.kind === "off") subscriptions[step.subscriber % subscriptions.length]?.off();
    if (step.kind === "unregister") {
      this.#unregistered.add(step.store);
      this.wrappers[step.store].unregister();
    }
    if (step.kind === "subscribe") {
      const subscriber = subscriptions.length;
      const callback = (state) => this.#hear(step.store, subscriber, state);
      subscriptions.push(this.wrappers[step.store].subscribeTo[step.event](callback));
    }
  }

  #hear(store, subscriber, state) {
    // When an init resolves is up to the schedule, so its `All` is checked apart.
    if (this.#program.stores[store].init !== "sync" && !this.#hasRun(store)) return;
    const action = this.#current;
    this.#log("notified", action, { subscriber, state });
    const reaction = this.#program.actions[action].reactions[this.calls[action].reached++] ?? {};
    if (reaction.kind === "throw") throw new Error("subscriber threw");
    this.#perform(reaction);
  }

  #hasRun = (store) => this.trace.some((entry) => entry.kind === "started" && entry.store === store);

  #handle(store, context, action, For) {
    this.#current = action;
    this.firstHeard[store] ??= "an action";
    this.#log("started", action, { store });
    const { async, returns } = this.#program.actions[action].scripts[store];
    const steps = this.#steps(store, context, action, For);
    if (async) return awaitEach(steps).then(() => returns);
    steps.next();
    return returns;
  }

  /** Yields what the handler awaits, so that sync and async handlers share one interpreter. */
  *#steps(store, context, action, For) {
    const call = this.calls[action];
    let awaited = [];
    try {
      for (const step of this.#program.actions[action].scripts[store].steps) {
        if (step.kind === "throw") {
          call.throwers.push(idOf(store));
          throw new Error(`${idOf(store)} threw`);
        }
        if (step.kind === "write") context.nextState(written(context.getState(), action, awaited), step.merge);
        else if (step.kind === "unawaited For") void For(...step.stores.map(idOf));
        else if (step.kind === "pause" || step.kind === "outlast") yield this.#letTimePass(step, call);
        else if (step.kind === "for") {
          const waiting = For(...step.stores.map((other) => (step.byWrapper && this.wrappers[other]) || idOf(other)));
          yield step.caught ? waiting.catch(() => {}) : waiting;
          const readable = step.stores.filter((other) => isReadable(this.#program, other));
          awaited = readable.map((other) => this.wrappers[other].getState());
        } else if (!call.timedOut || step.kind === "send") {
          // After a timeout there is no telling which cycle a subscription or a removal would fall into.
          call.effects.push(step);
          this.#perform(step, { context, sentBy: action });
        }
      }
    } finally {
      if (!call.timedOut) this.#log("finished", action, { store });
    }
  }

  /** A slow cycle uses up all its time but a millisecond, which must not count against the next one. */
  async #letTimePass({ kind, slow }, call) {
    const outlast = () => {
      if (!call.timedOut) {
        call.timedOut = true;
        this.clock.advance(TIMEOUT);
      }
    };
    if (kind === "outlast" && this.#program.timeout) {
      await new Promise((resolve) => this.#scheduler.add(() => resolve(outlast()), { timer: true }));
    }
    await this.#scheduler.pause();
    if (slow && !call.slow && !call.timedOut) {
      call.slow = true;
      this.clock.advance(TIMEOUT - 1);
    }
  }
}

async function awaitEach(steps) {
  for (const promise of steps) await promise;
}
