// How a run's handlers act out their scripts.
import { TIMEOUT, errorOf, idOf, isReadable, scriptOf, written } from "./words.js";

export const handlerOf = (run, store, name) =>
  function ({ index, part }, For) {
    const { async, lines, returns } = scriptOf(run.program, run.program.jobs[index].actions[part], store, name);
    const place = { index, part, store, name };
    run.start(place);
    const acting = act(run, place, lines, this, For);
    if (async) return awaitEach(acting).then(() => returns);
    acting.next();
    return returns;
  };

/** Does for a generator what `await` does for an async function: a rejection is thrown where it was yielded. */
async function awaitEach(acting) {
  let next = acting.next();
  while (!next.done) {
    let resume = () => acting.next();
    try {
      await next.value;
    } catch (error) {
      resume = () => acting.throw(error);
    }
    next = resume();
  }
}

/** Yields what the handler awaits, so that sync and async handlers share one interpreter. */
function* act(run, place, lines, context, For) {
  const { index, store } = place;
  const call = run.calls[index];
  let awaited = [];
  let ending = "stopped";
  try {
    for (const line of lines) {
      if (line.kind === "throw") {
        ending = "threw";
        throw errorOf(`${idOf(store)} threw`);
      }
      if (line.kind === "write") context.nextState(written(context.getState(), place, awaited), line.merge);
      else if (line.kind === "unawaited For") void For(...line.stores.map(idOf));
      else if (line.kind === "pause" || line.kind === "outlast") yield letTimePass(run, place, line);
      else if (line.kind === "for") awaited = yield* wait(run, place, line, For);
      else if (line.kind === "send")
        run.send({ from: "a handler", context, sentBy: index, sentIn: place.part, late: call.timedOut });
      else if (!call.timedOut) {
        // After a timeout there is no telling which cycle a subscription or a removal would fall into.
        call.effects.push(line);
        run.perform(line);
      }
    }
    ending = "returned";
  } finally {
    if (!call.timedOut) run.log("finished", index, { ...place, ending });
  }
}

/** Gives the states that the handler reads afterwards. */
function* wait(run, place, { stores, byWrapper, caught }, For) {
  const fields = { ...place, stores, begunLate: run.calls[place.index].timedOut };
  try {
    yield For(...stores.map((other) => (byWrapper && run.wrappers[other]) || idOf(other)));
    run.log("waited", place.index, fields);
  } catch (error) {
    run.log("waited", place.index, { ...fields, error });
    if (!caught) throw error;
  }
  return stores.filter((other) => isReadable(run.program, other)).map((other) => run.wrappers[other].getState());
}

/**
 * A slow step uses up all the time but a millisecond. That must not count against the next cycle, and must against
 * the next step.
 */
async function letTimePass({ program, calls, scheduler, clock }, { index, part }, { kind, slow }) {
  const call = calls[index];
  function expireAfter(time) {
    if (call.timedOut) return;
    call.timedOut = true;
    call.timedOutInSum = time < TIMEOUT;
    clock.advance(time);
  }
  const outlast = (time) => new Promise((resolve) => scheduler.add(() => resolve(expireAfter(time)), { timer: true }));

  if (kind === "outlast" && program.timeout) await outlast(TIMEOUT);
  await scheduler.pause();
  if (!slow || call.timedOut || call.slowParts.has(part)) return;
  call.slowParts.add(part);
  if (program.timeout && call.slowParts.size > 1) await outlast(TIMEOUT - 1);
  else clock.advance(TIMEOUT - 1);
}
