// The part of the outbox benchmark that runs in the page. Each mutation adds a like to a record of its own.
import { rendered } from "../page-tools.js";

const { work, pending } = globalThis.settings;
const MUTATIONS_PER_SAMPLE = 100;

export const records = Array.from({ length: 10_000 }, (_, rank) => ({ id: `card${rank}`, rank, likes: 0 }));
export const shownIds = records.slice(0, 200).map(({ id }) => id);

/** The likes of each record that the view shows with any. */
const liked = new Map();
let onShown;

/** A contender's view calls this with each record that has changed. */
export function show({ id, likes }) {
  if (likes) liked.set(id, likes);
  else liked.delete(id);
  onShown?.();
}

/** Calls `change`, and resolves with the milliseconds until the view shows this many liked records. */
async function timeUntil(count, change) {
  const { promise, resolve } = Promise.withResolvers();
  onShown = () => liked.size === count && resolve();
  const begin = performance.now();
  change();
  await promise;
  return performance.now() - begin;
}

/** The server's answer to each pending mutation, by the id of its record, oldest first. */
const answers = new Map();
let [requests, rejections] = [0, 0];

/** Stands for a request. It resolves when the server refuses it, which may have been decided before it is made. */
export function request(id) {
  requests++;
  return answers.get(id).promise;
}

/** Offers `sample()`. `like(id)` makes a mutation and gives its promise, and `tidy` runs while no clock does. */
export function start({ like, tidy }) {
  let step = 0;

  /** Prepares a mutation, and returns the function that makes it. */
  function prepare() {
    const id = shownIds[step++ % shownIds.length];
    const answer = Promise.withResolvers();
    answers.set(id, answer);
    return () => (answer.outcome = like(id));
  }

  async function rejectOldest(count) {
    const oldest = [...answers].slice(0, count);
    const outcomes = Promise.allSettled(oldest.map(([, { outcome }]) => outcome));
    const time = await timeUntil(answers.size - count, () => oldest.forEach(([, { resolve }]) => resolve()));
    if ((await outcomes).some(({ reason }) => reason?.message !== "Refused")) throw new Error("One was not rejected");
    for (const [id] of oldest) answers.delete(id);
    rejections += count;
    tidy?.();
    await rendered();
    return time;
  }

  function check() {
    const isRight = liked.size === answers.size && [...answers.keys()].every((id) => liked.get(id) === 1);
    if (!isRight) throw new Error("The view does not show the pending mutations");
    if (requests < rejections) throw new Error("A mutation was rejected without a request");
  }

  const measure = {
    async mutate() {
      let total = 0;
      for (let count = 0; count < MUTATIONS_PER_SAMPLE; count++) {
        total += await timeUntil(pending + 1, prepare());
        check();
        // This keeps the number of pending mutations the same, and is not timed.
        await rejectOldest(1);
      }
      return (total * 1000) / MUTATIONS_PER_SAMPLE;
    },
    reject: () => rejectOldest(pending),
  }[work];

  globalThis.sample = async () => {
    while (answers.size < pending) prepare()();
    await rendered();
    check();
    const value = await measure();
    check();
    return value;
  };
}
