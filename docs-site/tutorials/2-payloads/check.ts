import { cycles, expect, expectShown, memberOf, press, read, startFrom } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { cart } from "./cart.js";

async function step(label: string, items: string, advice: string): Promise<void> {
  await press("cart-list", label);
  expect(
    cycles.length,
    `The "${label}" button sends no action. Call cart.actions.${label.split(" ")[0]!.toLowerCase()}(name) in cart-list.ts.`,
  );
  const shown = await read("cart-list", /has ordered:(.*?)(?:Remove|$)/, "the order");
  expectShown(`After "${label}", the order`, shown, items, advice);
  const customer = await read("cart-list", /Add Sencha(.*)has ordered/, "the customer");
  expectShown("The customer's name", customer, "Table 9", "Keep it by merging: this.nextState({ items }, true).");
}

async function check(): Promise<void> {
  expect(memberOf(cart.actions, "remove"), 'The cart has no action "remove". Add it to the actions in cart.ts.');
  await startFrom(cart, { customer: "Table 9", items: ["Assam", "Oolong", "Sencha"] });
  const advice = "Drop the item of that name, keep all the others, and write them with this.nextState().";
  await step("Remove Oolong", "Assam, Sencha", advice);
  await step("Add Oolong", "Assam, Sencha, Oolong", "Leave add as it was.");
  await step("Remove Assam", "Sencha, Oolong", advice);
  await step("Remove Oolong", "Sencha", advice);
  await step("Remove Sencha", "nothing", advice);
}

export default withSubscriberCheck(check);
