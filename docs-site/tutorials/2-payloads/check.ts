import { expect, expectEqual, memberOf, press, settled, startFrom } from "../checks.js";
import { cart } from "./cart.js";

export default async function check() {
  const remove = memberOf<(name: string) => void>(cart.actions, "remove");
  expect(remove, 'The cart has no action "remove". Add it to the actions in cart.ts.');

  await startFrom(cart, { customer: "Table 9", items: ["Assam", "Oolong", "Sencha"] });
  remove("Oolong");
  await settled();
  expectEqual(cart.getState().items, ["Assam", "Sencha"], 'After remove("Oolong"), items', "Keep all the others.");
  expectEqual(cart.getState().customer, "Table 9", "The customer", "Merge with this.nextState({ items }, true).");

  await press("cart-list", "Remove Assam");
  expect(
    cart.getState().items.join() === "Sencha",
    "The action works, but the Remove button does not send it. Call cart.actions.remove(name) in cart-list.ts.",
  );
}
