import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { sees, useSite } from "./setup.js";

const open = useSite();

const press = (frame, name) => frame.getByRole("button", { name, exact: true }).first().click();
const shows = (frame, text) => frame.getByText(text).waitFor();

const examples = {
  async "Stores that wait"({ frame, log }) {
    await press(frame, "Japan");
    await shows(frame, "Kyoto: 8900 km, €574");
    await sees(log.getByRole("option"), "choose");
  },
  async Checkout({ frame, log }) {
    await press(frame, "Buy 1");
    await press(frame, "Buy 5");
    await shows(frame, "Rolled back. You are €14 short.");
    await shows(frame, "In stock: 8. Wallet: €6.");
    await sees(log.getByRole("option"), "rolled back");
  },
  async "Sign out"({ frame }) {
    await press(frame, "Sign in");
    await shows(frame, "Welcome back.");
    await shows(frame, "Your tea has shipped");
    await press(frame, "Sign out");
    await shows(frame, "See you soon.");
    assert.equal(await frame.getByRole("listitem").count(), 0);
  },
  async Todos({ frame, page }) {
    await frame.getByLabel("New todo").fill("Brew tea");
    await press(frame, "Add");
    await shows(frame, "2 left");
    await press(frame, "Undo");
    await shows(frame, "1 left");
    await press(frame, "Redo");
    await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes("Brew tea")));
    await page.reload();
    await shows(frame, "Brew tea");
  },
  async Search({ frame }) {
    await shows(frame, "6 found");
    await frame.getByLabel("Find a tea").pressSequentially("cha");
    await shows(frame, "2 found");
    await shows(frame, "Sencha");
  },
  async "Two people, one server"({ page, frame, log, preview, output, running }) {
    const [a, b] = ["#A", "#B"].map((id) => frame.locator(id));
    const row = (person, text) => sees(person.getByRole("listitem"), text);
    await a.getByLabel("Offline").check();
    await press(a, "More Tea");
    await press(b, "More Tea");
    await row(b, "2 Tea confirmed");
    await row(a, "2 Tea pending");
    await sees(a.getByRole("status"), "waiting");
    await a.getByLabel("Offline").uncheck();
    for (const person of [a, b]) await row(person, "3 Tea confirmed");
    await b.getByLabel("Reject").check();
    await b.getByLabel("New item").fill("Jam");
    await press(b, "Add");
    await row(b, "+1 Jam rejected");

    await press(b, "More Tea");
    await row(b, "+1 Tea rejected");
    await log.getByRole("button", { name: "Outbox" }).click();
    await log.getByRole("button", { name: "Discard" }).last().click();
    await b.getByText("+1 Tea").waitFor({ state: "detached" });

    await page.locator(".view-lines").click();
    await page.keyboard.press("ControlOrMeta+End");
    await page.keyboard.insertText("// A comment");
    await sees(preview, "Replayed 10 actions");
    await running();
    await row(b, "+1 Jam rejected");
    for (const person of [a, b]) await row(person, "3 Tea confirmed");
    assert.equal(await output.locator(".lp-entry").count(), 0);
    assert.equal(await b.getByRole("listitem").count(), 3);
  },
  async "Scoped widgets"({ frame, log }) {
    await press(frame, "Up");
    await sees(log.getByRole("listbox").getByRole("option"), "vote");
    assert.deepEqual(await frame.locator("output").allTextContents(), ["1", "0", "0"]);
  },
  async "Plain custom element"({ frame }) {
    await frame.getByLabel("Temperature").fill("24");
    await shows(frame, "24 °C");
  },
  async "Blank project"({ tab, running }) {
    await tab("main.ts").waitFor();
    await running();
  },
  async "S-Flux spelling"({ frame }) {
    await press(frame, "Arrive");
    await shows(frame, "Here: Ada");
  },
  async "React with useEffect"({ frame }) {
    await press(frame, "Like");
    await shows(frame, "Likes: 1");
  },
  async "React with useStore"({ frame, log }) {
    await press(frame, "Oolong");
    await shows(frame, "Total: €5");
    await sees(log.getByRole("option"), "add");
    assert.equal(await frame.locator(".menu").evaluate((menu) => getComputedStyle(menu).display), "flex");
  },
  async Counter({ frame, output }) {
    await press(frame, "Increase");
    await sees(output, "Increased to 1");
  },
};

test("each example of the menu runs, with no problem in the editor", async (context) => {
  const playground = await open();
  await playground.running();
  const folders = readdirSync(new URL("../examples", import.meta.url)).filter((name) => !name.includes("."));
  assert.equal(Object.keys(examples).length, folders.length);
  for (const [title, tryIt] of Object.entries(examples)) {
    context.diagnostic(title);
    await playground.choose("Examples", new RegExp(`^${title}`));
    await tryIt(playground);
    // The refused purchase is reported in the console.
    await sees(
      playground.code.locator(".lp-status"),
      title === "Checkout" ? /^\s*1 error in the preview/ : "No problems",
    );
  }
});
