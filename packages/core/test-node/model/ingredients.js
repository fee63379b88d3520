// What the programs must include, lest a change to their generator leave the test with nothing to find.
// Each is a test of one job, as `check` returns it.
import { DEFINED_TYPES } from "./words.js";

const commits = ({ causes, participants }) => !causes.length && participants.length > 0;
const isTransaction = ({ item }) => item.kind === "transaction";
const commitsSteps = (job) => commits(job) && job.steps.length > 1;
const isAsync = ({ ran }) => ran.some(({ async }) => async);
const nestedIn = ({ item }) => item.items?.filter(({ kind }) => kind === "transaction") ?? [];

const cycles = {
  "a commit of three stores": (job) => commits(job) && job.participants.length >= 3,
  "a commit of one store": (job) => commits(job) && job.participants.length === 1,
  "a read after For": ({ before, after }) =>
    after.some((state, store) => state !== before[store] && state.history.at(-1).includes(":")),
  "a ring": ({ causes }) => causes.join() === "circular-wait",
  "an unknown store": ({ causes }) => causes.join() === "unknown-store",
  "a throw": ({ causes }) => causes.some((cause) => cause.endsWith("threw")),
  "a timeout": ({ call }) => call.timedOut,
  "a failed init": ({ causes }) => causes.includes("init-failed"),
  "a nested send": (job) => job.call.ways.has("sendAction(type)") && commits(job),
  "a dropped send": ({ dropped }) => dropped,
  "a subscription in mid-cycle": ({ call }) => call.effects.some(({ kind }) => kind === "subscribe"),
  "a removal in mid-cycle": ({ call }) => call.effects.some(({ kind }) => kind === "unregister"),
  "a throwing subscriber": ({ reports }) => reports.some((report) => report.endsWith("subscriber threw")),
};

/** Whether a handler ran for a followed helper that passes `test(helper, position in its array)`. */
const follows =
  (test) =>
  ({ program, steps }) =>
    steps.some(({ action, turns }) =>
      turns.some(({ store, ran }) =>
        Object.entries(program.stores[store].follows).some(
          ([key, helpers]) =>
            ran.some(({ name }) => name === key) &&
            helpers.some((helper, position) => helper.type === action.type && test(helper, position)),
        ),
      ),
    );

const commitsTurn = (test) => (job) => commits(job) && job.turns.some(({ ran }) => ran.length > 1 && test(ran));

const references = {
  "a follower of a shared action": follows(({ owner, type, name }) => owner !== undefined && type === name),
  "a follower of a local action": follows(({ type, name }) => type !== name),
  "a follower of a defined action": follows(({ type, scoped }) => type === DEFINED_TYPES.at(-1) && !scoped),
  "a follower of in(dispatcher)": follows(({ owner, scoped }) => owner === undefined && scoped),
  "a follower of an array": follows((_, position) => position > 0),
  "a handler after an async one of its store": commitsTurn(([first]) => first.async),
  "null beside an event in one turn": commitsTurn(([first, second]) => first.returns === null && second.returns),
  "a handler kept from running by the one before": ({ turns }) =>
    turns.some(({ ran, names }) => ran.length && ran.length < names.length),
  "a timeout between a store's handlers": ({ call, turns, all }) =>
    call.timedOut && all("started").length < turns.flatMap(({ ran }) => ran).length,
  "a defined action sent alone": (job) => !isTransaction(job) && job.call.ways.has("a defined action") && commits(job),
  "sendAction(helper)": (job) => job.call.ways.has("sendAction(helper)") && commits(job),
  "a dropped sendAction(helper)": ({ call, dropped }) => call.ways.has("sendAction(helper)") && dropped,
};

const WAYS = ["a store's helper", "a defined action", "store.dispatch", "dispatcher.dispatch", "sendAction(helper)"];
const SENDERS = ["outside", "a handler", "a subscriber"];

const transactions = {
  ...Object.fromEntries(WAYS.map((way) => [`a step by ${way}`, (job) => commitsSteps(job) && job.call.ways.has(way)])),
  ...Object.fromEntries(
    SENDERS.map((from) => [`a transaction from ${from}`, (job) => commitsSteps(job) && job.call.from === from]),
  ),
  "a step after an async one": (job) => commitsSteps(job) && job.steps[0].turns.some(isAsync),
  "a store notified after several steps": ({ notifications, turns, participants }) =>
    notifications.length > 0 && turns.length > participants.length,
  "stores that take part out of their order": (job) =>
    commits(job) && job.participants.some((store, position) => store < job.participants[position - 1]),
  "a failure that takes back an earlier step": ({ causes, steps, before }) =>
    causes.length > 0 && steps.length > 1 && steps[0].after.some((state, store) => state !== before[store]),
  "a step left out after a failure": ({ causes, steps, actions }) => causes.length > 0 && steps.length < actions.length,
  "a transaction dropped for one of its steps": ({ dropped, actions }) =>
    dropped && actions.some(({ bound }) => !bound),
  "a transaction held for a later step": ({ call, needed: [first = [], ...later] }) =>
    call.first &&
    !first.some((store) => call.pendingInits.includes(store)) &&
    later.flat().some((store) => call.pendingInits.includes(store)),
  "a wait for a store of another step": ({ all, steps, participants }) =>
    all("waited").some(({ part, stores }) => {
      const { turns } = steps.find(({ action }) => action.part === part);
      return stores.some((store) => participants.includes(store) && !turns.some((turn) => turn.store === store));
    }),
  "a timeout that no step earns alone": ({ call }) => call.timedOutInSum,
  "a transaction from a handler that timed out": ({ dropped, actions, call }) =>
    dropped && call.late && actions.length > 1,
  "a send from a step before the last": (job, index, jobs) =>
    commitsSteps(job) && jobs.some(({ call }) => call.sentBy === index && call.sentIn < job.actions.at(-1).part),
  "a record with steps": (job) => job.program.observed && job.steps.length > 1,
  "a function that throws": ({ refusal, call }) => refusal?.endsWith("threw") && call.ways.size > 0,
  "a function that returns a promise": ({ refusal, call }) => refusal === "async-transaction" && call.ways.size > 0,
  "a nested transaction that joins": (job) =>
    commitsSteps(job) && nestedIn(job).some(({ ending, items }) => ending === "returns" && items.length),
  "a nested transaction taken back": (job) => commits(job) && job.caught.length > 0,
  "a nested transaction that fails the outer": ({ refusal, item }) => refusal && item.ending === "returns",
  "an observed empty transaction": ({ program, actions, refusal }) => program.observed && !actions.length && !refusal,
};

/** Whether a `For` rejected that passes `test(its entry, the turns that it named)`. */
const rejects =
  (test) =>
  ({ all, steps }) =>
    all("waited").some(
      (wait) =>
        wait.error &&
        test(
          wait,
          steps.at(-1).turns.filter(({ store }) => wait.stores.includes(store)),
        ),
    );
const wasThrown = ({ error }) => error.code.endsWith("threw");

const waits = {
  "a wait for a store that threw": rejects((wait, named) => wasThrown(wait) && named.some(({ own }) => own.length)),
  "a wait for a store whose For rejected": rejects(
    (wait, named) => wasThrown(wait) && named.every(({ own }) => !own.length),
  ),
  "a wait for a failed store and a sound one": rejects((_, named) => named.some(({ errors }) => !errors.size)),
  "a wait for a store that was cut off": rejects(({ error }) => error.code === "timeout"),
  "a wait that begins after the timeout": rejects(({ begunLate }) => begunLate),
  "a handler stopped by another's failure": ({ turns }) =>
    turns.some(({ ran, own }) => !own.length && ran.at(-1).ending === "stopped"),
  "a caught rejection": ({ turns }) =>
    turns.some(({ ran, own, errors }) => errors.size && !own.length && ran.at(-1).ending === "returned"),
};

export const ingredients = { ...cycles, ...references, ...transactions, ...waits };

/** These take several things at once. */
const coincidences = [
  "a transaction from a handler that timed out",
  "a transaction held for a later step",
  "a wait for a store whose For rejected",
];

/** The fewest jobs that must have an ingredient, in so many programs. */
export const fewest = (name, programCount) => programCount / (coincidences.includes(name) ? 500 : 100);
