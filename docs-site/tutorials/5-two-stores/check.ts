import { cycles, expect, expectShown, pause, press, read, startFrom } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { bill, cart } from "./shop.js";

async function expectBill(items: number, total: number): Promise<void> {
  const charges = cycles.flatMap(({ stores }) => stores).filter(({ id }) => id === bill.id).length;
  expect(charges < 2, "One item is charged twice. With follows, nothing else needs to send charge.");
  const shownItems = await read("shop-bill", /Items: (\d+)/, "the number of items");
  expectShown("The number of items", shownItems, items, "Leave the add action of cart as it was.");
  expectShown(
    `With ${items} in the cart, the total`,
    await read("shop-bill", /Total: (\S+)/, "the total"),
    total,
    charges
      ? "charge runs, and has to add the price to the total."
      : "Nothing runs charge when cart.actions.add is sent. Give bill a follows, beside its actions.",
  );
  expect(charges, "The total is right, but bill has no part in it. Show its total, and give it a follows.");
  expect(
    cycles.some(({ stores }) => [cart, bill].every((store) => stores.some(({ id }) => id === store.id))),
    "The total is right, but bill changes in a later cycle than cart. With follows, they change together.",
  );
}

async function check(): Promise<void> {
  await startFrom(cart, []);
  await startFrom(bill, { total: 0 });
  for (const items of [1, 2]) {
    await press("shop-bill", "Add Sencha");
    await expectBill(items, items * 4);
  }

  // Another part of an application adds to the cart too, and knows nothing of the bill.
  cycles.length = 0;
  await cart.dispatch("add", { name: "Assam", price: 3 });
  await pause();
  await expectBill(3, 11);
}

export default withSubscriberCheck(check);
