// The model of one action's handlers: each runs whole, after those that it waits for.
import { TYPES, idOf, isReadable, scriptOf, typeOf, written } from "./words.js";

/** The names of a store's handlers for a type, in the order in which they run. */
function handlersOf({ stores }, store, type) {
  const { routes, follows, dispatchHandler, init } = stores[store];
  const own = TYPES.filter((name) => routes[name] === "action" && typeOf(stores, store, name) === type);
  const mapped = routes[type] === "mapped" ? ["mappedTo"] : [];
  const following = Object.keys(follows).filter((key) => follows[key].some((helper) => helper.type === type));
  const names = [...new Set([...own, ...mapped, ...following])];
  // Other stores go on after a failed init, which they could not if its dispatchHandler still took their actions.
  return !names.length && dispatchHandler && init !== "rejects" ? ["dispatchHandler"] : names;
}

/**
 * A turn for each store that takes part. `ran` will hold its handlers with their endings, `own` its own failures, and
 * `errors` those and the ones that `For` gave it.
 */
export const turnsFor = (program, action, registered) =>
  [...registered]
    .map((store) => ({ store, names: handlersOf(program, store, action.type), ran: [], own: [], errors: new Set() }))
    .filter(({ names }) => names.length);

/**
 * Runs an action of job `index` on the states `before`. `causes` is everything that would fail the cycle: the schedule
 * decides which of these come to pass, but one always does. Up to a timeout it has no say in how a handler ends.
 */
export function runStep(program, index, action, registered, before) {
  const turns = turnsFor(program, action, registered);
  const step = { action, turns, after: [...before], causes: new Set(), slow: false, known: new Set(registered) };
  const begun = new Set();
  const ended = new Set();

  function fail(turn, cause) {
    turn.own.push(cause);
    turn.errors.add(cause);
    step.causes.add(cause);
    return cause;
  }

  /** The errors with which a wait for this store may reject. */
  function waitFor(waiter, store) {
    if (!registered.has(store)) return [fail(waiter, "unknown-store")];
    const turn = turns.find((turn) => turn.store === store);
    if (!turn) return [];
    runTurn(turn);
    if (ended.has(turn)) return [...turn.errors];
    step.causes.add("circular-wait");
    return ["circular-wait"];
  }

  function runHandler(turn, { lines }) {
    const { store } = turn;
    let awaited = [];
    for (const line of lines) {
      if (line.kind === "throw") {
        fail(turn, `${idOf(store)} threw`);
        return "threw";
      }
      if (line.kind === "write") step.after[store] = written(step.after[store], { index, part: action.part }, awaited);
      if (line.kind === "outlast" && program.timeout) step.causes.add("timeout");
      if (line.kind === "unawaited For") fail(turn, "unknown-store");
      if (line.slow) step.slow = true;
      if (line.kind !== "for") continue;
      const errors = line.stores.flatMap((other) => waitFor(turn, other));
      for (const error of errors) turn.errors.add(error);
      if (errors.length && !line.caught) return "stopped";
      awaited = line.stores.filter((other) => isReadable(program, other)).map((other) => step.after[other]);
    }
    return "returned";
  }

  function runTurn(turn) {
    if (begun.has(turn)) return;
    begun.add(turn);
    if (program.stores[turn.store].init === "rejects") fail(turn, "init-failed");
    for (const name of turn.own.length ? [] : turn.names) {
      const script = scriptOf(program, action, turn.store, name);
      const ending = runHandler(turn, script);
      turn.ran.push({ name, ending, async: script.async, returns: script.returns });
      if (ending !== "returned") break;
    }
    ended.add(turn);
  }

  turns.forEach(runTurn);
  return step;
}
