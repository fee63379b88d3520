import { dispatcherOf } from "lumenflux";
import { expect, expectEqual, settled, startFrom } from "../checks.js";
import { bill, cart } from "./shop.js";

export default async function check() {
  await startFrom(cart, [{ name: "Assam", price: 3 }]);
  await startFrom(bill, { total: 3 });
  let together = false;
  dispatcherOf(bill).observe(({ stores }) => {
    together ||= [cart, bill].every((store) => stores.some(({ id }) => id === store.id));
  });

  cart.actions.add({ name: "Sencha", price: 4 });
  await settled();
  expectEqual(
    bill.getState().total,
    7,
    "With items for 3 and 4, the total",
    "Give bill a follows, beside its actions.",
  );
  expect(
    together,
    "The total is right, but bill changes in a later cycle than cart. With follows, they change together.",
  );
}
