import { expect } from "chai";
import * as fc from "fast-check";
import { transaction } from "lumenflux";
import { cleanUpAfterEach, createApp, mount, textOf } from "./setup.js";

cleanUpAfterEach();

const SETTINGS = { seed: 20_261, numRuns: 100 };

const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("__proto__", "\ud800", "\uFEFF", '"\\\n'));
const data = fc.anything({ key: text, maxDepth: 3, withBigInt: true, withDate: true, withMap: true, withSet: true });
const action = fc.tuple(fc.constantFrom("put", "fail", "unhandled"), fc.oneof(data, text));
const actions = fc.tuple(fc.constant("transaction"), fc.array(action, { minLength: 1, maxLength: 4 }));
const program = fc.array(fc.oneof({ arbitrary: action, weight: 3 }, actions), { minLength: 1, maxLength: 6 });

/** Runs a program on a new dispatcher, and returns its trace and the box's state after each cycle. */
async function record(ui, steps) {
  const { dispatcher, counter, box } = createApp();
  ui.panel.dispatcher = dispatcher;
  await ui.panel.updateComplete;
  const send = ([action, value]) => {
    if (action === "put") box.actions.put(value);
    else if (action === "fail") counter.actions.fail(value);
    else if (action === "transaction") transaction(() => value.forEach(send));
    else dispatcher.dispatch({ type: "unhandled", value });
  };
  const states = steps.map((step) => {
    send(step);
    return box.getState();
  });
  ui.panel.requestUpdate();
  return { trace: await ui.exportTrace(), states };
}

/** Every place in parsed JSON, as its parent and key. */
const placesIn = (parent) =>
  Object.entries(parent).flatMap(([key, child]) => [
    [parent, key],
    ...(Object(child) === child ? placesIn(child) : []),
  ]);

const damage = fc.oneof(
  fc.nat().map((at) => (bytes) => bytes.slice(0, at % bytes.length)),
  fc.tuple(fc.nat(), fc.nat(7)).map(
    ([at, bit]) =>
      (bytes) =>
        bytes.with(at % bytes.length, bytes[at % bytes.length] ^ (1 << bit)),
  ),
  fc.tuple(fc.nat(), fc.integer({ min: 1, max: 80 })).map(([at, length]) => (bytes) => {
    const start = at % bytes.length;
    return new Blob([bytes.slice(0, start), bytes.slice(start + length)]);
  }),
  fc.tuple(fc.nat(), fc.oneof(fc.constant(undefined), fc.nat(9), fc.jsonValue())).map(([at, value]) => (bytes) => {
    const json = JSON.parse(new TextDecoder().decode(bytes));
    const places = placesIn(json);
    const [parent, key] = places[at % places.length];
    parent[key] = value;
    return JSON.stringify(json);
  }),
);

describe("the trace reader", function () {
  this.timeout(180_000);

  it("gives back exactly what was written, down to the states that views get", async () => {
    const { dispatcher, box } = createApp();
    const [writer, reader] = [mount(), mount({ dispatcher })];
    const roundTrip = fc.asyncProperty(program, async (steps) => {
      const { trace, states } = await record(writer, steps);
      expect(await reader.importTrace(trace)).to.equal("");
      expect(await reader.exportTrace()).to.equal(trace);
      for (const [index, state] of states.entries()) {
        await reader.scrub(index + 1);
        expect(box.getSnapshot()).to.eql(state);
      }
    });
    await fc.assert(roundTrip, SETTINGS);
  });

  it("shows each step of a transaction as run, failed or never run", async () => {
    const [writer, reader] = [mount(), mount()];
    const listed = fc.asyncProperty(actions, async ([kind, sent]) => {
      await reader.importTrace((await record(writer, [[kind, sent]])).trace);
      const failure = sent.findIndex(([type]) => type === "fail");
      const outcome = (index) => (failure < 0 || index < failure ? "" : index === failure ? "failed" : "never ran");
      const shown = reader
        .all(".step")
        .map((step) => [".type", ".badge"].map((part) => textOf(step.querySelector(part))));
      expect(shown).to.eql(sent.map(([type], index) => [type, outcome(index)]));
    });
    await fc.assert(listed, SETTINGS);
  });

  it("never misreads a damaged file: it names the cause and keeps the trace that it has", async () => {
    const [writer, reader] = [mount(), mount()];
    let refusals = 0;
    const damaged = fc.asyncProperty(
      program,
      fc.array(damage, { minLength: 3, maxLength: 3 }),
      async (steps, damages) => {
        const { trace } = await record(writer, steps);
        await reader.importTrace(trace);
        for (const spoil of damages) {
          const complaint = await reader.importTrace(spoil(new TextEncoder().encode(trace)));
          // Some damage changes nothing, such as losing the last line break.
          if (complaint) {
            refusals++;
            expect(complaint).to.match(
              /not imported\. It (is (empty|damaged|not a Lumenflux|not valid UTF)|has format)/,
            );
            expect(complaint).not.to.match(/cannot read|is not a function|is undefined|not iterable/i);
          }
          expect(await reader.exportTrace()).to.equal(trace);
        }
      },
    );
    await fc.assert(damaged, SETTINGS);
    expect(refusals).to.be.above(SETTINGS.numRuns * 2);
  });
});
