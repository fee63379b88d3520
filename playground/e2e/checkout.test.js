// The checkout example: three stores, typed from end to end, that change as one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import ts from "typescript";
import { sees, useSite } from "./setup.js";

const open = useSite();

const read = (name) => readFileSync(new URL(`../examples/checkout/${name}`, import.meta.url), "utf8");
const stores = read("stores.ts");

async function openCheckout() {
  const playground = await open();
  await playground.choose("Examples", /^Checkout/);
  await playground.frame.getByText("Orders: 0. In stock: 9. Wallet: €10.").waitFor();
  return playground;
}

test("it has no cast, no any, and no string that names an action", () => {
  const actions = [...stores.matchAll(/^ {4}(\w+)\(.*\) \{$/gm)].map(([, name]) => name);
  assert.deepEqual(actions, ["place", "take", "pay", "topUp"]);
  const found = [];
  function look(node) {
    const escapes =
      ts.isAssertionExpression(node) || ts.isNonNullExpression(node) || node.kind === ts.SyntaxKind.AnyKeyword;
    if (escapes || (ts.isStringLiteralLike(node) && actions.includes(node.text))) found.push(node.getText());
    node.forEachChild(look);
  }
  look(ts.createSourceFile("checkout.ts", stores + read("element.ts"), ts.ScriptTarget.Latest, true));
  assert.deepEqual(found, []);
});

test("it commits as one and rolls back as one, and no subscriber sees anything between", async () => {
  const { page, frame, log, output, code, running } = await openCheckout();
  await code.locator(".view-lines").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(`const all = [orders, stock, wallet];
const seen = () => [orders.getSnapshot().length, stock.getSnapshot().tins, wallet.getSnapshot().euros].join();
all.forEach((store) => store.subscribeTo.All(() => console.log(store.id, seen())));
console.log("watching");`);
  await sees(output, "watching");
  await running();
  const press = (name) => frame.getByRole("button", { name }).click();
  const cycles = log.getByRole("listbox").getByRole("option");

  await press("Buy 1");
  await frame.getByText("Orders: 1. In stock: 8. Wallet: €6.").waitFor();
  await press("Buy 5");
  await frame.getByText("Rolled back. You are €14 short.").waitFor();
  await sees(cycles, "rolled back");
  assert.equal(await cycles.count(), 2);

  // The next purchase starts from what the stores really hold.
  await press("Buy 1");
  await sees(output, "wallet 2,7,2");
  assert.deepEqual(await output.locator(".lp-log > span").allTextContents(), [
    "watching",
    ...["orders 1,8,6", "stock 1,8,6", "wallet 1,8,6"],
    ...["orders 2,7,2", "stock 2,7,2", "wallet 2,7,2"],
  ]);
});

test("renaming the followed action, or changing its payload, is an error in the follower", async () => {
  const { page, code, write } = await openCheckout();
  const follower = `stores.ts:${stores.split("\n").findIndex((line) => line.includes("follows:")) + 1}`;
  const problems = code.getByRole("list", { name: "Problems" }).getByRole("listitem");
  const inFollower = problems.filter({ has: page.getByRole("button", { name: follower }) });
  await sees(code, "No problems");

  await write(stores.replace("place(order", "submit(order"));
  await sees(inFollower, "Property 'place' does not exist");
  await write(stores);
  await sees(code, "No problems");

  await write(stores.replace("order: { tins: number }", "order: { tins: string }"));
  await sees(inFollower, "the handler cannot take the payload of the action that it follows");
});
