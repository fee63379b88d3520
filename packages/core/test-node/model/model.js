// The rules of a cycle as a plain loop: no queue, no promise, no timer, and nothing from the library.
import { runStep, turnsFor } from "./model-step.js";
import { firstState, idOf } from "./words.js";

/**
 * What sending an item comes to: the `actions` that are queued, or else the `refusal` of a transaction's function.
 * `caught` has the refusals of nested transactions that the outer function catches.
 */
function collect(item, index) {
  if (item.kind === "action") return { actions: [item], caught: [] };
  const actions = [];
  const caught = [];
  for (const inner of item.items) {
    const { actions: joined, refusal } = collect(inner, index);
    if (refusal && !inner.caught) return { actions: [], caught, refusal };
    if (refusal) caught.push(refusal);
    actions.push(...joined);
  }
  const refusal = { throws: `function ${index} threw`, promise: "async-transaction" }[item.ending];
  return { actions: refusal ? [] : actions, caught, refusal };
}

/** The steps that run: each on the writes of the one before, and none after one that fails. */
function runSteps(program, index, actions, registered, before) {
  const steps = [];
  for (const action of actions) {
    const step = runStep(program, index, action, registered, steps.at(-1)?.after ?? before);
    // A slow step leaves a millisecond of the time that the whole cycle has.
    if (program.timeout && step.slow && steps.some(({ slow }) => slow)) step.causes.add("timeout");
    steps.push(step);
    if (step.causes.size) break;
  }
  return steps;
}

/** The events that all of a store's handlers in these turns name, each once. */
function eventsOf(store, turns) {
  const returned = turns.filter((turn) => turn.store === store).flatMap(({ ran }) => ran.map(({ returns }) => returns));
  return new Set(returned.flatMap((value) => (value === null ? [] : ["All", value ?? []].flat())));
}

/**
 * What each job must do. `calls[index]` says what the program did that depends on the schedule: `sentBy`, the job
 * whose handler sent this one, and `effects`, what this one's handlers did, in order.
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

  function notify(participants, turns, reactions) {
    const audience = [...subscribers];
    const notifications = [];
    const reports = [];
    for (const store of participants) {
      for (const event of eventsOf(store, turns)) {
        if (event === "Undeclared") reports.push(`${idOf(store)}: undeclared-event`);
        for (const subscriber of audience) {
          if (!subscriber.on || subscriber.store !== store || subscriber.event !== event) continue;
          const reaction = reactions[notifications.length] ?? {};
          notifications.push({ subscriber: subscriber.id, state: states[store] });
          if (reaction.kind === "throw") reports.push(`${idOf(store)}: subscriber threw`);
          apply(reaction);
        }
      }
    }
    return { notifications, reports };
  }

  for (const [index, { item, reactions }] of program.jobs.entries()) {
    const { sentBy, effects } = calls[index];
    const { actions, caught, refusal } = collect(item, index);
    const dropped = actions.some(({ bound }) => bound) && !!cycles[sentBy]?.causes.length;
    const queued = dropped ? [] : actions;
    const needed = queued.map((action) => turnsFor(program, action, registered).map(({ store }) => store));
    const before = states;
    const steps = runSteps(program, index, queued, registered, before);
    const turns = steps.flatMap((step) => step.turns);
    const participants = [...new Set(turns.map(({ store }) => store))];
    const causes = [...(steps.at(-1)?.causes ?? [])];
    effects.forEach(apply);

    if (!causes.length) states = steps.at(-1)?.after ?? before;
    cycles.push({
      ...{ item, actions, caught, refusal, dropped, needed, steps, turns, participants, causes, before, after: states },
      /** What the job's promise may reject with. With none, it resolves. */
      rejections: refusal ? [refusal] : dropped ? cycles[sentBy].causes : causes,
      ...notify(causes.length ? [] : participants, turns, reactions),
    });
  }
  return { cycles, states, registered: [...registered] };
}
