import type { LitElement } from "lit";
import { expect, expectShown, press, read, rendered, startFrom, type } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { cart } from "./cart.js";

const follow = "Give it a field, new StoreController(this, cart), and read the number from its value in render().";

async function addTea(count: number, advice: string): Promise<void> {
  await press("cart-form", "Add tea");
  const shown = await read("cart-badge", /^(?:Badge:)?\D*?(\d+|(?=\(renders))/, "a number");
  expectShown(`With ${count} in the cart, the badge`, shown || "no number", count, advice);
}

async function check(): Promise<void> {
  const badge = (await rendered("cart-badge")) as LitElement;
  let renders = 0;
  badge.addController({ hostUpdated: () => renders++ });

  await startFrom(cart, { items: Array<string>(40).fill("tea"), note: "" });
  await addTea(41, follow);
  await addTea(42, follow);

  renders = 0;
  for (const note of ["No", "No sugar"]) await type("cart-form", note);
  expect(renders === 0, "The badge follows the cart, but renders for a note too. Use select to pick items.length.");
  await addTea(43, "It has to go on following the cart after a note.");

  renders = 0;
  badge.remove();
  await press("cart-form", "Add tea");
  expect(renders === 0, "The badge still renders after it is removed. A StoreController would unsubscribe for you.");
  document.body.prepend(badge);
  await addTea(45, "It was taken off the page and put back. A StoreController would subscribe again for you.");
}

export default withSubscriberCheck(check);
