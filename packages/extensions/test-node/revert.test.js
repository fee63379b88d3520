// Random edits, undos, redos and reverts, against a history of whole states.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { createRegisterStore } from "lumenflux";
import { createHistory } from "lumenflux/history";
import { createOutbox } from "lumenflux/outbox";

const FIRST = { a: 0, b: 0, c: 0 };

const commands = fc.array(
  fc.oneof(
    fc.record({ kind: fc.constant("set"), key: fc.constantFrom(...Object.keys(FIRST)) }),
    fc.record({ kind: fc.constantFrom("undo", "redo") }),
    fc.record({ kind: fc.constant("revert"), pick: fc.nat() }),
  ),
  { maxLength: 30, size: "max" },
);

function registerFields() {
  return createRegisterStore()[1]({
    init: () => FIRST,
    actions: {
      set(part) {
        this.nextState(part, true);
      },
    },
  });
}

const subjects = {
  "a store"() {
    const store = registerFields();
    return { source: store, set: store.actions.set, edits: createHistory([store]), off() {} };
  },
  "an outbox"() {
    const store = registerFields();
    const outbox = createOutbox([store]);
    const source = outbox.view(store);
    const set = outbox.mutation("set", {
      apply: store.actions.set,
      send: () => new Promise(() => {}),
      undo(part) {
        const [key] = Object.keys(part);
        const former = source.getSnapshot()[key];
        return () => set({ [key]: former });
      },
    });
    return { source, set, edits: createHistory([outbox]), off: outbox.off, keepsEmptySteps: true };
  },
};

function check(program, { source, set, edits, off, keepsEmptySteps }) {
  const past = [];
  let future = [];
  const state = () => past.at(-1)?.after ?? FIRST;
  const isReverted = (step) => past.some((other) => other.reverts === step && !isReverted(other));
  function addStep(key, value, reverts) {
    if (state()[key] === value && !keepsEmptySteps) return;
    past.push({ key, before: state(), after: { ...state(), [key]: value }, reverts });
    future = [];
  }

  for (const [index, { kind, key, pick }] of program.entries()) {
    if (kind === "set") {
      set({ [key]: index + 1 });
      addStep(key, index + 1);
    } else if (kind !== "revert") {
      edits[kind]();
      if (kind === "undo") future.unshift(...past.splice(-1));
      else past.push(...future.splice(0, 1));
    } else if (past.length) {
      const step = past[pick % past.length];
      edits.revert(edits.steps.getSnapshot().past[pick % past.length]);
      if (!isReverted(step)) addStep(step.key, step.before[step.key], step);
    }
    const steps = edits.steps.getSnapshot();
    assert.deepEqual(
      [source.getSnapshot(), steps.past.length, steps.future.length],
      [state(), past.length, future.length],
    );
  }
  off();
}

for (const [name, create] of Object.entries(subjects)) {
  test(`reverts, undos and redos in ${name} give what a history of whole states gives`, () => {
    const property = fc.property(commands, (program) => check(program, create()));
    fc.assert(property, { seed: 1, numRuns: Number(process.env.MODEL_RUNS ?? 300) });
  });
}
