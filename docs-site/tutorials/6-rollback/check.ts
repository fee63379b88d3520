import { dispatcherOf } from "lumenflux";
import { expect, expectEqual, press, startFrom } from "../checks.js";
import { bag, wallet } from "./shop.js";

/** The ids of the stores that are rolled back when Buy is pressed. */
async function rolledBackWith(coins: number) {
  await startFrom(bag, { tins: [] });
  await startFrom(wallet, { coins });
  const ids: string[] = [];
  const observer = dispatcherOf(bag).observe(({ failed, stores }) => {
    if (failed) ids.push(...stores.map(({ id }) => id));
  });
  await press("tea-stall", "Buy");
  observer.off();
  return ids;
}

export default async function check() {
  const ids = await rolledBackWith(3);
  expect(ids.includes(wallet.id), "With 3 coins, a tin for 4 is not refused. The wallet has to throw an Error.");
  expectEqual(wallet.getState().coins, 3, "After the refusal, coins", "Do not change the old state in place.");
  const isEmpty = bag.getState().tins.length === 0;
  expect(
    isEmpty || ids.includes(bag.id),
    "The bag has committed before the wallet refuses. Send both actions inside one transaction().",
  );
  expect(
    isEmpty,
    "Both stores roll back, but the tin stays in the bag: push() changes the old state in place. Make a new array.",
  );

  expect(!(await rolledBackWith(4)).length, "With 4 coins, a tin for 4 is refused. Throw only when there are too few.");
  expectEqual(bag.getState().tins, ["Oolong"], "After a purchase, tins", "Write the new array with this.nextState().");
  expectEqual(wallet.getState().coins, 0, "After a purchase, coins", "Write them with this.nextState().");
}
