// Runs one random program: two clients and a server, with every message delayed, delivered or lost by a step of its own.
import * as fc from "fast-check";
import { Participant } from "./participant.js";
import { expect, rules } from "./rules.js";
import { Server } from "./server.js";
import { nextTask, settle } from "./time.js";
import { changes } from "./todos.js";

export const QUICK_RUNS = 1000;

/** Steps whose kinds are as likely as these weights say. */
function stepsWith(weights, names) {
  const step = fc.record({
    kind: fc.constantFrom(...Object.entries(weights).flatMap(([kind, weight]) => Array(weight).fill(kind))),
    isSecondClient: fc.constantFrom(false, false, true),
    name: fc.constantFrom(...names),
    number: fc.nat(5),
    isBusy: fc.constantFrom(false, false, false, true),
  });
  return fc.array(step, { maxLength: 60, size: "max" });
}

const anySteps = stepsWith(
  { call: 8, undo: 2, redo: 2, exchange: 4, serve: 3, deliver: 3, lose: 3, retry: 2, push: 3, pull: 1, discard: 1 },
  [...Object.keys(changes), "rename", "like"],
);

/** Among all kinds, a step would seldom be undone, redone and undone again. */
const undoingSteps = stepsWith({ call: 2, undo: 4, redo: 4, exchange: 5, push: 1 }, ["create", "move", "remove"]);

export const programs = fc.record({
  mode: fc.constantFrom("replies", "replies and pushes", "pushes"),
  isAlone: fc.boolean(),
  steps: fc.oneof(anySteps, anySteps, undoingSteps),
});

/** Returns how often each kind of thing has happened. */
export async function run({ mode, isAlone, steps }, library) {
  const server = new Server();
  const counts = {};
  const participants = [0, 1].map((index) => new Participant(index, server, library, mode, counts));

  async function take(participant, step) {
    const before = participants.map(({ model }) => model.view);
    const pause = Promise.withResolvers();
    if (step.isBusy) participant.app.occupy(pause.promise);
    participant.steps[step.kind](step);
    if (step.isBusy) await nextTask();
    else if (step.kind === "call") expect(rules.view, participant.app.view.getSnapshot(), participant.model.view);
    pause.resolve();
    await settle();
    participants.forEach((other, index) => other.check(before[index]));
  }

  async function finishRequests(participant) {
    await take(participant, { kind: "retry", number: 1 });
    while (participant.request) await take(participant, { kind: "exchange" });
  }

  try {
    for (const step of steps) await take(participants[Number(step.isSecondClient && !isAlone)], step);
    for (const participant of participants) await finishRequests(participant);
    for (const participant of participants) {
      const { index, app, acceptedIds, discardedIds } = participant;
      while (server.streams[index].length) await take(participant, { kind: "push", number: 0 });
      // With replies alone, only a pull brings what the other client has done.
      if (mode === "replies" && (index === 1 || !isAlone)) await take(participant, { kind: "pull" });
      await finishRequests(participant);
      expect(rules.end, [app.confirmed(), app.view.getSnapshot()], [server.data, server.data]);
      expect(rules.end, app.outbox.getSnapshot().pending, []);
      const isKept = (id) => !discardedIds.includes(id);
      expect(rules.end, server.accepted[index].filter(isKept), acceptedIds.filter(isKept));
    }
  } finally {
    for (const { app } of participants) app.outbox.off();
  }
  return counts;
}
