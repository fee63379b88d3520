import assert from "node:assert/strict";
import { join } from "node:path";
import { beforeEach, describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { dispatcher } from "lumenflux";
import { effect } from "lumenflux/effects";
import { createHistory } from "lumenflux/history";
import { outputOf, writeSamples } from "./run-samples.js";

const { board } = await import(pathToFileURL(join(writeSamples("concepts/immutability.md"), "board.js")).href);

describe("a sample prints what its comments say", () => {
  const samples = [
    ["guides/effects.md", "order.js", ["coffee", "tea", "No coffee"]],
    ["concepts/action-or-effect.md", "likes.js", ["10", "11", "1"]],
    ["guides/history.md", "titles.js", ["{ a: 'Tea', b: 'Scones' }"]],
    ["guides/history.md", "revert.js", ["[ 'assam', 'oolong', 'sencha' ]"]],
    ["concepts/stores.md", "sign-out.js", ["Paid for [ 'tea' ]", "[] 0"]],
  ];
  for (const [page, file, lines] of samples) {
    it(`${file} in ${page}`, () => assert.deepEqual(outputOf(page, file).trim().split("\n"), lines));
  }
});

describe("the Immer sample", () => {
  const tags = () => board.getSnapshot().cards.get("a").tags;
  const tag = (tag) => board.actions.tag({ id: "a", tag });

  beforeEach(() => dispatcher.reset());

  it("makes a frozen state, and leaves the old one as it was", () => {
    const before = tags();
    tag("urgent");
    assert.deepEqual([before, tags()], [[], ["urgent"]]);
    assert.ok(Object.isFrozen(tags()));
  });

  it("keeps the state when the draft is not written to", () => {
    const before = board.getSnapshot();
    board.actions.tag({ id: "missing", tag: "urgent" });
    assert.equal(board.getSnapshot(), before);
  });

  it("has a refused change taken out of a frozen state, and undoes and redoes the rest", async (test) => {
    const edits = createHistory([board]);
    test.after(edits.off);
    const save = effect(() => Promise.reject(new Error("Refused")), { optimistic: tag });

    const saved = save("refused");
    tag("kept");
    await assert.rejects(saved, /Refused/);
    assert.deepEqual(tags(), ["kept"]);
    assert.ok(!Object.isFrozen(tags()));

    tag("later");
    edits.undo();
    edits.undo();
    assert.deepEqual([tags(), edits.getSnapshot().canUndo], [[], false]);
    edits.redo();
    edits.redo();
    assert.deepEqual(tags(), ["kept", "later"]);
  });
});
