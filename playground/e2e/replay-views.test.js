// Edit and replay, for actions that renders, browser events and elements' own stores send.
import assert from "node:assert/strict";
import { test } from "node:test";
import { adding, withReplay } from "./replay-setup.js";
import { linkTo, sees, useSite } from "./setup.js";

const open = useSite();
const openProject = async (files) => withReplay(await open(linkTo(files)));

const seeing = `import { registerStore } from "lumenflux";
  export const store = registerStore({ init: () => 0, actions: { ${adding("inc", "", 1)} } });
  export const seen = registerStore({ init: () => 0, actions: { ${adding("saw", "", 1)} } });
  seen.subscribeTo.All((count) => (document.querySelector("output")!.textContent = String(count)));`;

const litView = (answersTo) => `import { LitElement, html } from "lit";
  import { StoreController } from "lumenflux/lit";
  customElements.define("the-view", class extends LitElement {
    static properties = { clicks: {} };
    declare clicks: number;
    count = new StoreController(this, store);
    updated() { if (${answersTo}) seen.actions.saw(); }
    go() { this.clicks = (this.clicks ?? 0) + 1; store.actions.inc(); }
    render() { return html\`<button @click=\${this.go}>Go</button>\`; }
  });`;

const reactView = (readCount) => `import { useEffect, useState } from "react";
  import { createRoot } from "react-dom/client";
  import { useStore } from "lumenflux/react";
  function View() {
    const [clicks, setClicks] = useState(0);
    ${readCount}
    useEffect(() => { if (count) seen.actions.saw(); }, [count]);
    return <button onClick={() => { setClicks(clicks + 1); store.actions.inc(); }}>Go</button>;
  }
  createRoot(document.querySelector("main")!).render(<View />);`;

const subscribing = `const [count, setCount] = useState(0);
  useEffect(() => { const subscription = store.subscribeTo.All(setCount); return () => subscription.off(); }, []);`;

for (const [title, view, replayed] of [
  ["Lit's answer to a store", litView("this.count.value"), 3],
  ["Lit's answer to the element's own state", litView("this.clicks"), 6],
  ["React's answer to useStore", reactView("const count = useStore(store);"), 3],
  ["React's answer to a subscription", reactView(subscribing), 3],
]) {
  test(`${title} counts once, when a click has changed both a view and a store`, async () => {
    const page = `<output></output><main>${view.includes("the-view") ? "<the-view></the-view>" : ""}</main>`;
    const { press, edit, shows } = await openProject({ "a.tsx": seeing + view, "index.html": page });
    for (const count of ["1", "2", "3"]) await press("Go", count);
    await edit(seeing + view, `Replayed ${replayed} actions`);
    await shows("3");
  });
}

test("an action from a transition comes once if the state brings it about, and otherwise the log says so", async () => {
  const source = `${seeing}
    const [byState, byClick] = document.querySelectorAll("button");
    byState!.onclick = () => store.actions.inc();
    store.subscribeTo.All(() => { byState!.getBoundingClientRect(); byState!.style.opacity = "0.5"; });
    byClick!.onclick = () => (byClick!.style.opacity = "0.5");
    document.body.ontransitionend = () => seen.actions.saw();`;
  const page =
    "<style>button { transition: opacity 0.1s }</style><output></output><button>A</button><button>B</button>";
  const { press, edit, shows, log } = await openProject({ "a.ts": source, "index.html": page });
  await press("A", "1");
  await edit(source, "Replayed");
  await shows("1");
  await press("B", "2");
  await edit(source, "Replayed 1 of 2 actions");
  await sees(log.getByRole("option"), /saw.*Not replayed: It came from/s);
  await shows("1");
});

test("an action from a toggle event is not dropped silently", async () => {
  const source = `${seeing}
    const details = document.querySelector("details")!;
    details.ontoggle = () => seen.actions.saw();
    document.querySelector("button")!.onclick = () => setTimeout(() => (details.open = true), 50);`;
  const page = "<output></output><details></details><button>Open</button>";
  const { press, edit, log } = await openProject({ "a.ts": source, "index.html": page });
  await press("Open", "1");
  await edit(source, "Replayed 0 of 1 action");
  await sees(log.getByRole("option"), /saw.*Not replayed/s);
});

test("twenty local stores replay, and the log says how many of them it shows", async () => {
  const source = `import { LitElement, html } from "lit";
    import { defineStore } from "lumenflux";
    import { StoreController, local } from "lumenflux/lit";
    const votes = defineStore({ id: "votes", init: () => 0, actions: { ${adding("vote", "", 1)} } });
    customElements.define("a-vote", class extends LitElement {
      votes = new StoreController(this, local(this, votes));
      render() { return html\`<button @click=\${this.votes.actions.vote}>\${this.votes.value}</button>\`; }
    });`;
  const { frame, edit, log } = await openProject({ "a.ts": source, "index.html": "<a-vote></a-vote>".repeat(20) });
  const buttons = frame.getByRole("button");
  for (const index of [19, 19, 1]) await buttons.nth(index).click();
  await edit(source, "Replayed 3 actions");
  assert.equal((await buttons.allTextContents()).join(""), `01${"0".repeat(17)}2`);
  assert.equal((await log.getByLabel("Dispatcher", { exact: true }).inputValue()).trim(), "Dispatcher 2");
  await sees(log.getByRole("listbox").getByRole("option"), "vote");
  await sees(log, "Only the first 8 of 21 dispatchers have a log");
});
