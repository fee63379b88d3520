// The README's list of what only Lumenflux does. The other tests in this folder run each cell of the tables read here.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { createRegisterStore } from "lumenflux";
import { packages, tableUnder } from "./page.js";
import { createReplicache } from "./peers.js";

const librariesWhere = (heading, holds) =>
  Object.entries(tableUnder(heading)).flatMap(([name, cells]) => (holds(cells) ? name : []));

it("the README lists the claims that are tested here", () => {
  const readme = readFileSync(new URL("../../../README.md", import.meta.url), "utf8");
  const items = /only Lumenflux\n\n(.+?)\n\n/s.exec(readme)[1].split(/^- /m).slice(1);
  assert.deepEqual(
    items.map((item) => /\*\*(.+?)\*\*/.exec(item)[1]),
    ["one transaction", "right as soon as a server rejects", "one undo across stores"],
  );
});

it("only Replicache also has a transaction that may await, and its reads are asynchronous", async (t) => {
  const isAtomic = ([, afterThrow, withAwait]) => afterThrow === "Is undone" && withAwait === "Both together";
  assert.deepEqual(librariesWhere("Two writes as one", isAtomic), ["Lumenflux", "Replicache"]);

  const replicache = createReplicache();
  t.after(() => replicache.close());
  const read = replicache.query((tx) => tx.isEmpty());
  assert.ok(read instanceof Promise);
  await read;
  const [, registerStore] = createRegisterStore();
  assert.equal(registerStore({ init: () => 1, actions: {} }).getSnapshot(), 1);
});

// requests.test.js shows that Replicache keeps a refused change until it pulls.
it("only Replicache is also right after each refusal", () => {
  const isRight = (cells) => !cells.some((cell) => cell.startsWith("**"));
  assert.deepEqual(librariesWhere("A rejected optimistic change", isRight), ["Lumenflux", "Replicache"]);
});

// claims.test.js shows that the undo of @xstate/store is for one store.
it("only @xstate/store also exports an undo", async () => {
  const withUndo = [];
  const entries = ["@reduxjs/toolkit/query", "zustand/middleware", "@xstate/store/undo"];
  for (const entry of [...packages.map(({ name }) => name), ...entries]) {
    if (Object.keys(await import(entry)).some((name) => /undo|history/i.test(name))) withUndo.push(entry);
  }
  assert.deepEqual(withUndo, ["@xstate/store/undo"]);
});
