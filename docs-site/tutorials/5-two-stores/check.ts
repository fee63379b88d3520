import { dispatcherOf } from "lumenflux";
import { expect, expectEqual, startFrom } from "../checks.js";
import { bill, cart } from "./shop.js";

export default async function check() {
  await startFrom(cart, [{ name: "Assam", price: 3 }]);
  await startFrom(bill, { total: 3 });
  let waited = false;
  dispatcherOf(bill).observe(({ stores }) => {
    waited ||= stores.some(({ id, waitedFor }) => id === bill.id && waitedFor.includes(cart.id));
  });

  await cart.dispatch("add", { name: "Sencha", price: 4 });
  expectEqual(bill.getState().total, 7, "With items for 3 and 4, the total", "First await For(cart), then add up.");
  expect(waited, "The total is right, but bill does not wait for cart. With await For(cart), any order works.");
}
