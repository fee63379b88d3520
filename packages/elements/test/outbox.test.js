import { expect } from "chai";
import { Dispatcher, defineStore, focus } from "lumenflux";
import { DispatcherProvider, StoreController, scoped } from "lumenflux/lit";
import { Rejection, createOutbox } from "lumenflux/outbox";
import { drained, stopOutboxes, todo, todoApp } from "../../extensions/test/outbox/app.js";
import { createView, hosts } from "./hosts.js";
import { cartDefinition, deferred, mount, settle, textOf } from "./setup.js";

afterEach(stopOutboxes);

for (const [kind, Base] of Object.entries(hosts)) {
  describe(`A ${kind} and an outbox`, () => {
    const show = (source, options, parent) =>
      mount(
        createView(Base, (host) => new StoreController(host, source, options)),
        parent,
      );

    it("shows a mutation at once, and renders again for its rejection but not for its confirmation", async () => {
      const { define, nextRequest, outbox, view } = todoApp({ first: { a: todo("Tea"), b: todo("Jam") } });
      const elements = [
        await show(view, { select: ({ a }) => a.likes }),
        await show(focus(view, "b", "likes")),
        await show(outbox, { select: ({ status }) => status }),
      ];
      const read = () => settle().then(() => [...elements.map(textOf), elements[0].renders, elements[1].renders]);
      const like = define("like");
      const [first] = [like("a"), like("a")];
      expect(await read()).to.deep.equal(["2", "0", '"sending"', 2, 1]);
      (await nextRequest()).accept();
      await first;
      expect(await read()).to.deep.equal(["2", "0", '"sending"', 2, 1]);
      (await nextRequest()).refuse();
      await drained(outbox);
      expect(await read()).to.deep.equal(["1", "0", '"idle"', 3, 1]);
    });

    it("keeps the mutations of a scoped store to that scope, through a rejection and a reset of others", async () => {
      const cart = defineStore(cartDefinition);
      const select = ({ items }) => items.join();
      const scopes = [];
      for (const item of ["tea", "jam", "rye"]) {
        const [dispatcher, reply] = [new Dispatcher(), deferred()];
        const outbox = createOutbox([cart.in(dispatcher)]);
        const add = outbox.mutation("add", { apply: cart.in(dispatcher).actions.add, send: () => reply.promise });
        const parent = await mount(document.createElement("div"));
        new DispatcherProvider(parent, dispatcher);
        const pending = await show(outbox.view(cart.in(dispatcher)), { select }, parent);
        const confirmed = createView(Base, (host) => new StoreController(host, scoped(host, cart), { select }));
        await mount(confirmed, parent);
        scopes.push({ dispatcher, outbox, reply, call: add(item), elements: [pending, confirmed] });
      }
      const read = () => settle().then(() => scopes.map(({ elements }) => elements.map(textOf).join(" ")));
      expect(await read()).to.deep.equal(['"tea" ""', '"jam" ""', '"rye" ""']);

      scopes[0].reply.reject(new Rejection("Sold out"));
      await scopes[1].dispatcher.reset();
      for (const { reply } of scopes) reply.resolve();
      await Promise.allSettled(scopes.map(({ call }) => call));
      expect(await read()).to.deep.equal(['"" ""', '"" ""', '"rye" "rye"']);
      expect(scopes.map(({ outbox }) => outbox.getSnapshot().rejected.length)).to.deep.equal([1, 0, 0]);
    });
  });
}
