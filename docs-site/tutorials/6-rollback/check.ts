import { expect, expectEqual, startFrom } from "../checks.js";
import { bag, wallet } from "./shop.js";

async function isRefused(coins: number) {
  await startFrom(bag, { tins: [] });
  await startFrom(wallet, { coins });
  return bag.dispatch("buy", { name: "Oolong", price: 4 }).then(
    () => false,
    () => true,
  );
}

export default async function check() {
  expect(await isRefused(3), "With 3 coins, a tin for 4 is not refused. Throw an Error in the buy handler of wallet.");
  expectEqual(wallet.getState().coins, 3, "After the refusal, coins", "Do not change the old state in place.");
  expect(
    bag.getState().tins.length === 0,
    "The wallet refuses, but the tin stays in the bag: push() changes the old state in place. Make a new array.",
  );

  expect(!(await isRefused(4)), "With 4 coins, a tin for 4 is refused. Throw only when there are too few.");
  expectEqual(bag.getState().tins, ["Oolong"], "After a purchase, tins", "Write the new array with this.nextState().");
  expectEqual(wallet.getState().coins, 0, "After a purchase, coins", "Write them with this.nextState().");
}
