// Two versions of an application close before anything has been saved by record, in the model's miniature browser.
import assert from "node:assert/strict";
import { it } from "node:test";
import * as core from "lumenflux";
import * as history from "lumenflux/history";
import * as persist from "lumenflux/persist";
import { startApp } from "./model/app.js";
import { World } from "./model/world.js";

for (const versions of [
  [1, 0],
  [0, 1],
]) {
  it(`the newer version's data stays when the pages of versions ${versions.join(" and ")} close in turn`, async (test) => {
    const world = new World({ isByRecord: true, onWrite() {} });
    test.after(() => world.end());

    async function open(version) {
      const page = world.openPage();
      const app = page.run(() => startApp({ ...core, ...history, ...persist }, page, version));
      page.run(() => app.signIn("ann"));
      await world.runDry(0);
      return app;
    }

    for (const { page, store, version } of [await open(versions[0]), await open(versions[1])]) {
      page.run(() => store.actions.edit({ edit: () => [`from ${version}`] }));
      await world.leave(page, "gone");
    }
    const { store, listOf } = await open(1);
    assert.deepEqual(listOf(store.getSnapshot()), ["from 1"]);
  });
}
