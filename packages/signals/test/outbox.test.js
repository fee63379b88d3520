import { expect } from "chai";
import { toSignal } from "lumenflux/signals";
import { Signal } from "signal-polyfill";
import { drained, stopOutboxes, todoApp } from "../../extensions/test/outbox/app.js";
import { watching } from "./setup.js";

afterEach(stopOutboxes);

for (const mode of ["watched", "unwatched"]) {
  describe(`a computed over an outbox, ${mode},`, () => {
    it("follows a view, its store and the pending list, which agree at each change", async () => {
      const { define, nextRequest, outbox, todos, view } = todoApp();
      const [shown, confirmed, state] = [view, todos, outbox].map((source) => toSignal(source));
      const sum = new Signal.Computed(
        () => `${confirmed.get().a.likes}+${state.get().pending.length}=${shown.get().a.likes}`,
      );
      const watcher = mode === "watched" && watching(sum);
      const seen = new Set([sum.get()]);
      for (const source of [view, todos, outbox]) source.subscribeTo.All(() => seen.add(sum.get()));

      const like = define("like");
      like("a");
      if (watcher) expect(watcher.notified).to.be.above(0);
      like("a");
      (await nextRequest()).accept();
      (await nextRequest()).refuse();
      await drained(outbox);
      expect([...seen]).to.deep.equal(["0+0=0", "0+1=1", "0+2=2", "1+1=2", "1+0=1"]);
    });

    it("is not left with a state that an apply has read while a view was computed", () => {
      const { define, todos, view } = todoApp();
      const likes = new Signal.Computed(() => toSignal(todos).get().a.likes);
      if (mode === "watched") watching(likes);
      const like = define("like", { apply: (id) => void (likes.get(), todos.actions.like(id)) });
      like("a");
      like("a");
      expect([view.getSnapshot().a.likes, likes.get()]).to.deep.equal([2, 0]);
    });
  });
}
