// The extensions of one copy on the stores of another. Each case runs in the browser, is given what `prepare` in
// copies.test.js returns, and comes with what it has to return.

const history = {
  "undoes and redoes on the page's stores, a transaction as one step": [
    async ({ page, widget, dispatcher, listOf, cart }) => {
      const stores = [cart.in(dispatcher), page.defineStore(listOf("log")).in(dispatcher)];
      const edits = widget.createHistory(stores);
      stores[1].actions.add("opened");
      await page.transaction(() => stores.forEach(({ actions }) => actions.add("tea")));
      return ["undo", "undo", "redo", "redo"].map((move) => {
        edits[move]();
        return stores.map((store) => store.getState().join()).join("|");
      });
    },
    ["|opened", "|", "|opened", "tea|opened,tea"],
  ],
  "chooses the step to undo, and clears, at its place in the page's queue": [
    async ({ widget, dispatcher, note, occupy }) => {
      const edits = widget.createHistory([note]);
      const release = occupy();
      note.actions.set({ a: 1 });
      edits.clear();
      note.actions.set({ b: 1 });
      note.actions.set({ c: 1 });
      edits.undo();
      release();
      await dispatcher.settled();
      const first = note.getState();
      edits.undo();
      return [first, note.getState(), edits.getSnapshot()];
    },
    [
      { a: 1, b: 1, c: 0 },
      { a: 1, b: 0, c: 0 },
      { canUndo: false, canRedo: true },
    ],
  ],
  "never undoes the page's ignored actions, and forgets its steps at the page's reset": [
    async ({ widget, dispatcher, note }) => {
      const edits = widget.createHistory([note], { ignore: [note.actions.receive] });
      note.actions.set({ a: 1 });
      note.actions.receive({ b: 1 });
      edits.undo();
      const undone = note.getState();
      await dispatcher.reset();
      return [undone, edits.getSnapshot()];
    },
    [
      { a: 0, b: 1, c: 0 },
      { canUndo: false, canRedo: false },
    ],
  ],
  "neither undoes nor saves the store that has taken an unregistered one's id": [
    async ({ page, widget, dispatcher, listOf }) => {
      const [, registerStore] = page.createRegisterStore(dispatcher);
      const former = registerStore(listOf("list"));
      const [edits, saving] = [widget.createHistory([former]), widget.persist(former, { key: "list" })];
      former.actions.add("tea");
      await saving.flush();
      former.unregister();
      const next = registerStore(listOf("list"));
      next.actions.add("jam");
      edits.undo();
      await saving.flush();
      return [next.getState(), ["tea", "jam"].filter((item) => localStorage.getItem("list").includes(item))];
    },
    [["jam"], ["tea"]],
  ],
};

const optimistic = {
  "keeps a confirmed change to the page's store, and rolls back a rejected one alone": [
    async ({ widget, note, startSave }) => {
      const [first, second] = [startSave(widget, { a: 1 }), startSave(widget, { b: 1 })];
      note.actions.set({ c: 1 });
      const pending = note.getState();
      await first.reject();
      await second.confirm();
      return [pending, note.getState()];
    },
    [
      { a: 1, b: 1, c: 1 },
      { a: 0, b: 1, c: 1 },
    ],
  ],
  "tells its optimistic change from its neighbours in the page's busy queue": [
    async ({ page, widget, dispatcher, note, occupy, startSave }) => {
      const release = occupy();
      page.transaction(() => note.actions.set({ a: 1 }), { type: "@optimistic" });
      const save = startSave(widget, { b: 1 });
      page.transaction(() => note.actions.set({ c: 1 }), { type: "@optimistic" });
      release();
      await dispatcher.settled();
      const pending = note.getState();
      await save.reject();
      return [pending, note.getState()];
    },
    [
      { a: 1, b: 1, c: 1 },
      { a: 1, b: 0, c: 1 },
    ],
  ],
  "keeps its optimistic change out of the page's open transaction": [
    async ({ page, widget, note, startSave }) => {
      let save;
      await page.transaction(() => {
        note.actions.set({ a: 1 });
        save = startSave(widget, { b: 1 });
      });
      await save.started;
      const pending = note.getState();
      await save.reject();
      return [pending, note.getState()];
    },
    [
      { a: 1, b: 1, c: 0 },
      { a: 1, b: 0, c: 0 },
    ],
  ],
  "makes no request when the page's handler throws in an optimistic change": [
    async ({ page, widget, dispatcher, errors, listOf }) => {
      const list = page.defineStore(listOf("list")).in(dispatcher);
      const requests = [];
      const save = widget.effect(async (item) => requests.push(item), { dispatcher, optimistic: list.actions.add });
      const error = await save("bad").catch((error) => error);
      await save("tea");
      return [error.message, errors, requests, list.getState()];
    },
    ["Refused", ["Refused"], ["tea"], ["tea"]],
  ],
  "has its pending call aborted by the page's reset": [
    async ({ widget, dispatcher, note, startSave }) => {
      const save = startSave(widget, { a: 1 });
      const { signal } = await save.started;
      await dispatcher.reset();
      return [signal.aborted, note.getState()];
    },
    [true, { a: 0, b: 0, c: 0 }],
  ],
  "confirms or rejects a pending change of each copy, whichever began and whichever ends first": [
    async ({ page, widget, dispatcher, note, startSave }) => {
      const outcomes = {};
      for (const copies of [
        [page, widget],
        [widget, page],
      ]) {
        for (const answers of ["reject reject", "reject confirm", "confirm reject", "confirm confirm"]) {
          for (const order of ["01", "10"]) {
            await dispatcher.reset();
            const saves = [startSave(copies[0], { a: 1, b: 1 }), startSave(copies[1], { b: 2, c: 2 })];
            for (const index of order) await saves[index][answers.split(" ")[index]]();
            (outcomes[answers] ??= []).push(Object.values(note.getState()).join(""));
          }
        }
      }
      return outcomes;
    },
    {
      "reject reject": Array(4).fill("000"),
      "reject confirm": Array(4).fill("022"),
      "confirm reject": Array(4).fill("110"),
      "confirm confirm": Array(4).fill("122"),
    },
  ],
  "starts a request after the other copy's queued rollback, and gives it the change without the rejected one": [
    async ({ page, widget, dispatcher, note, occupy, startSave }) => {
      const changes = [];
      for (const [first, second] of [
        [page, widget],
        [widget, page],
      ]) {
        await dispatcher.reset();
        const rejected = startSave(first, { a: 1 });
        const release = occupy();
        const save = second.effect(async (_, { changeTo }) => changeTo(note), {
          dispatcher,
          optimistic: note.actions.set,
        });
        const change = save({ b: 1 });
        const releaseAgain = occupy();
        rejected.abort();
        release();
        // All promises settle before the next task, so a request that did not wait would have started by then.
        await new Promise((resolve) => setTimeout(resolve));
        releaseAgain();
        changes.push(await change);
      }
      return changes;
    },
    Array(2).fill({ before: { a: 0, b: 0, c: 0 }, after: { a: 0, b: 1, c: 0 } }),
  ],
  "keeps the undo steps on other paths when the other copy rejects, and ends those on the same path": [
    async ({ page, widget, dispatcher, note, startSave }) => {
      const outcomes = [];
      for (const [undoing, rejecting] of [
        [page, widget],
        [widget, page],
      ]) {
        for (const edit of [{ b: 2 }, { a: 2 }]) {
          await dispatcher.reset();
          const edits = undoing.createHistory([note]);
          const save = startSave(rejecting, { a: 1 });
          note.actions.set(edit);
          await save.reject();
          const states = [note.getState()];
          edits.undo();
          states.push(note.getState());
          outcomes.push([...states.map((state) => Object.values(state).join("")), edits.getSnapshot().canUndo].join());
          edits.off();
        }
      }
      return outcomes;
    },
    ["020,000,false", "200,200,false", "020,000,false", "200,200,false"],
  ],
  "never undoes to a rejected value, while the other copy has an older change pending": [
    async ({ page, widget, dispatcher, note, startSave }) => {
      const outcomes = [];
      for (const [other, own] of [
        [page, widget],
        [widget, page],
      ]) {
        await dispatcher.reset();
        const older = startSave(other, { c: 1 });
        const edits = own.createHistory([note]);
        const save = startSave(own, { a: 1 });
        note.actions.set({ a: 2 });
        await save.reject();
        await older.confirm();
        edits.undo();
        outcomes.push([note.getState(), edits.getSnapshot().canUndo]);
        edits.off();
      }
      return outcomes;
    },
    Array(2).fill([{ a: 2, b: 0, c: 1 }, false]),
  ],
  "rolls back a rejected undo on the page's store": [
    async ({ widget, dispatcher, note }) => {
      const edits = widget.createHistory([note]);
      note.actions.set({ a: 1 });
      const undo = widget.effect(() => new Promise(() => {}), { dispatcher, optimistic: edits.undo });
      undo();
      await dispatcher.settled();
      const pending = note.getState().a;
      undo.abort();
      await dispatcher.settled();
      return [pending, note.getState().a, edits.getSnapshot()];
    },
    [0, 1, { canUndo: true, canRedo: false }],
  ],
};

const persist = {
  "opens what the other copy has saved": [
    async ({ page, widget, listOf }) => {
      let list;
      for (const [name, copy] of Object.entries({ page, widget, again: page })) {
        list = page.defineStore(listOf("list")).in(new page.Dispatcher());
        const saving = copy.persist(list, { key: "list" });
        list.actions.add(name);
        await saving.flush();
        saving.off();
      }
      return list.getState();
    },
    ["page", "widget", "again"],
  ],
  "takes over what the other copy saves under the same key": [
    async ({ page, widget, listOf }) => {
      const tabs = [page, widget].map((copy) => {
        const list = page.defineStore(listOf("list")).in(new page.Dispatcher());
        return { list, saving: copy.persist(list, { key: "list", storage: copy.indexedDBStorage(), sync: true }) };
      });
      await Promise.all(tabs.map(({ saving }) => saving.ready));
      for (const [index, { list, saving }] of tabs.entries()) {
        const arrival = new Promise((resolve) => tabs[1 - index].list.subscribeTo.All(resolve));
        list.actions.add(index);
        await Promise.all([saving.flush(), arrival]);
      }
      return tabs.map(({ list }) => list.getState());
    },
    Array(2).fill([0, 1]),
  ],
  "holds the actions of the page's store until a slow storage has been read": [
    async ({ page, widget, dispatcher, listOf }) => {
      const definition = page.defineStore(listOf("list"));
      const former = definition.in(new page.Dispatcher());
      const saving = widget.persist(former, { key: "list" });
      former.actions.add("tea");
      await saving.flush();
      saving.off();

      const list = definition.in(dispatcher);
      const storage = { getItem: async (key) => localStorage.getItem(key), setItem() {}, removeItem() {} };
      widget.persist(list, { key: "list", storage });
      const added = list.dispatch("add", "jam");
      const early = list.getState();
      await added;
      return [early, list.getState()];
    },
    [[], ["tea", "jam"]],
  ],
  "changes the key of the page's store after the actions that are queued": [
    async ({ widget, dispatcher, note, occupy }) => {
      const first = widget.persist(note, { key: "ann" });
      note.actions.set({ a: 1 });
      const release = occupy();
      note.actions.set({ b: 1 });
      first.off();
      const second = widget.persist(note, { key: "bob" });
      note.actions.set({ c: 1 });
      release();
      await second.ready;
      await dispatcher.settled();
      const asBob = note.getState();
      second.off();
      await widget.persist(note, { key: "ann" }).ready;
      return [asBob, note.getState()];
    },
    [
      { a: 0, b: 0, c: 1 },
      { a: 1, b: 0, c: 0 },
    ],
  ],
  "puts saved fields on top of what the page hydrates, and saves the page's reset": [
    async ({ widget, dispatcher, note }) => {
      const saving = widget.persist(note, { key: "note", pick: ["a"] });
      note.actions.set({ a: 1234 });
      await saving.flush();
      await dispatcher.hydrate({ note: { a: 5, b: 5, c: 5 } });
      await dispatcher.settled();
      const hydrated = note.getState();
      await dispatcher.reset();
      await saving.flush();
      return [hydrated, String(localStorage.getItem("note")).includes("1234")];
    },
    [{ a: 1234, b: 5, c: 5 }, false],
  ],
};

export const extensionCases = { ...history, ...optimistic, ...persist };
