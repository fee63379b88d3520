// The rules of a cycle as a plain loop: no queue, no promise, no timer, and nothing from the library.
import { idOf } from "./programs.js";

export const firstState = () => ({ history: [] });

/** A write records the action and how far each awaited store had got, so a lost, early or stale one shows. */
export const written = (state, index, awaited) => ({
  history: [...state.history, [index, ...awaited.map(({ history }) => history.length)].join(":")],
});

/** Whether a handler may read the store after `For`. One that takes no part may still be in its `init`. */
export const isReadable = (program, store) => program.stores[store]?.init === "sync";

/** Everything that would fail the cycle. The schedule decides which of these come to pass, but one always does. */
function causesOfFailure(program, action, participants, registered) {
  const causes = new Set();
  const visit = (store, path) => {
    if (path.includes(store)) return causes.add("ring");
    if (program.stores[store].init === "rejects") return causes.add("init");
    for (const step of action.scripts[store].steps) {
      if (step.kind === "throw") return causes.add(`${idOf(store)} threw`);
      if (step.kind === "outlast" && program.timeout) causes.add("timeout");
      for (const other of step.stores ?? []) {
        if (!registered.has(other)) causes.add("unknown store");
        else if (participants.includes(other)) visit(other, [...path, store]);
      }
    }
  };
  for (const store of participants) visit(store, []);
  return [...causes];
}

/** The states after an action that succeeds: each handler runs whole, after those that it waits for. */
function runHandlers(program, action, index, participants, before) {
  const after = [...before];
  const waiting = new Set(participants);
  const run = (store) => {
    if (!waiting.delete(store)) return;
    let awaited = [];
    for (const step of action.scripts[store].steps) {
      if (step.kind === "write") after[store] = written(after[store], index, awaited);
      if (step.kind !== "for") continue;
      step.stores.forEach(run);
      awaited = step.stores.filter((other) => isReadable(program, other)).map((other) => after[other]);
    }
  };
  participants.forEach(run);
  return after;
}

const eventsOf = (returned) =>
  returned === null ? [] : [...new Set(["All", returned ?? []].flat())].filter((name) => name !== "Undeclared");

/**
 * What each action must do. `calls[index]` says what the program did that depends on the schedule: `sentBy`, the
 * action whose handler sent this one with `this.sendAction`, and `effects`, what this one's handlers did, in order.
 */
export function predict(program, calls) {
  const registered = new Set(program.stores.keys());
  const subscribers = [];
  const cycles = [];
  let states = program.stores.map(firstState);

  const apply = (effect) => {
    if (effect.kind === "subscribe") subscribers.push({ ...effect, id: subscribers.length, on: true });
    if (effect.kind === "off" && subscribers.length) subscribers[effect.subscriber % subscribers.length].on = false;
    if (effect.kind === "unregister") registered.delete(effect.store);
  };
  program.subscribers.forEach(apply);

  for (const [index, action] of program.actions.entries()) {
    const { sentBy, effects } = calls[index];
    const dropped = !!cycles[sentBy]?.causes.length;
    // Other stores go on after a failed init, which they could not if its dispatchHandler still took their actions.
    const handles = ({ routes, dispatchHandler, init }) =>
      routes[action.type] !== "none" || (dispatchHandler && init !== "rejects");
    const participants = dropped ? [] : [...registered].filter((store) => handles(program.stores[store]));
    const causes = causesOfFailure(program, action, participants, registered);
    const before = states;
    const notifications = [];
    const reports = [];
    effects.forEach(apply);

    if (!causes.length) {
      states = runHandlers(program, action, index, participants, before);
      const audience = [...subscribers];
      for (const store of participants) {
        const { returns } = action.scripts[store];
        if (returns === "Undeclared") reports.push(`${idOf(store)}: undeclared event`);
        for (const event of eventsOf(returns)) {
          for (const subscriber of audience) {
            if (!subscriber.on || subscriber.store !== store || subscriber.event !== event) continue;
            const reaction = action.reactions[notifications.length] ?? {};
            notifications.push({ subscriber: subscriber.id, state: states[store] });
            if (reaction.kind === "throw") reports.push(`${idOf(store)}: subscriber threw`);
            apply(reaction);
          }
        }
      }
    }
    cycles.push({ dropped, participants, causes, before, after: states, notifications, reports });
  }
  return { cycles, states, registered: [...registered] };
}
