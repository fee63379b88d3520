import type { LitElement } from "lit";
import { expect, rendered, startFrom, textOf } from "../checks.js";
import { cart } from "./cart.js";

export default async function check() {
  const badge = (await rendered("cart-badge")) as LitElement;
  let renders = 0;
  badge.addController({ hostUpdated: () => renders++ });

  await startFrom(cart, { items: Array<string>(40).fill("tea"), note: "" });
  await cart.dispatch("add", "tea");
  expect(
    /\b41\b/.test(await textOf("cart-badge")),
    "The badge does not follow the number of items. Give it a field, new StoreController(this, cart), and show its value.",
  );

  renders = 0;
  await cart.dispatch("writeNote", "No sugar");
  await badge.updateComplete;
  expect(renders === 0, "The badge follows the cart, but renders for a note too. Use select to pick items.length.");

  badge.remove();
  await cart.dispatch("add", "tea");
  await badge.updateComplete;
  expect(renders === 0, "The badge still renders after it is removed. A StoreController would unsubscribe for you.");
}
