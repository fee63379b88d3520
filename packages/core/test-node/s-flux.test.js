// The same programs on Lumenflux and on the published shadow-flux package.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import * as fc from "fast-check";
import { runOnBoth } from "./s-flux/both.js";
import { differences } from "./s-flux/differences.js";
import { play, programs } from "./s-flux/programs.js";

const RUNS = 500;

it("gives the states and events that S-Flux gives", async (test) => {
  let events = 0;
  const property = fc.asyncProperty(programs, async (program) => {
    const { sFlux, lumenflux } = await runOnBoth((library) => play(program, library));
    assert.deepEqual(lumenflux, sFlux);
    events += sFlux.filter((entry) => entry.event).length;
  });
  await fc.assert(property, { numRuns: RUNS, seed: 1 });
  test.diagnostic(`Compared ${events} events in ${RUNS} programs.`);
  assert.ok(events > 10 * RUNS);
});

describe("differs from S-Flux on purpose", () => {
  for (const [name, { program, ...expected }] of Object.entries(differences)) {
    it(name, async (test) => {
      assert.notDeepEqual(expected.lumenflux, expected.sFlux);
      assert.deepEqual(await runOnBoth((library) => program(library, test)), expected);
    });
  }

  it("in just the ways that the manual lists", () => {
    const page = new URL("../../../docs-site/src/content/docs/guides/from-s-flux.md", import.meta.url);
    const firstCells = [...readFileSync(page, "utf8").matchAll(/^\| (.+?) +\|/gm)].map(([, cell]) => cell);
    assert.deepEqual(firstCells.slice(2), Object.keys(differences));
  });
});
