import { cycles, expect, expectShown, press, read, startFrom, visibleText } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { bag, wallet } from "./shop.js";

const shownTins = (): Promise<string> => read("tea-stall", /Tins: (\d+)/, "the tins");
const shownCoins = (): Promise<string> => read("tea-stall", /Coins: (\S+)/, "the coins");

const rolledBack = (store: { id: string }): boolean =>
  cycles.some(({ failed, stores }) => failed && stores.some(({ id }) => id === store.id));

async function buy(coins: number, tins: number): Promise<void> {
  await press("tea-stall", "Buy");
  expect(!rolledBack(wallet), `With ${coins} coins, a tin for 4 is refused. Throw only when there are too few.`);
  const advice = "Send both actions, and let each write with this.nextState().";
  expectShown("After a purchase, Tins", await shownTins(), tins + 1, advice);
  expectShown("After a purchase, Coins", await shownCoins(), coins - 4, advice);
}

async function buyTooMuch(coins: number, tins: number): Promise<void> {
  const alert = document.querySelector("#error");
  alert?.replaceChildren();
  await press("tea-stall", "Buy");
  expect(rolledBack(wallet), `With ${coins} coins, a tin for 4 is not refused. The wallet has to throw an Error.`);
  expectShown("After the refusal, Coins", await shownCoins(), coins, "Do not change the old state in place.");
  expectShown(
    "After the refusal, Tins",
    await shownTins(),
    tins,
    rolledBack(bag)
      ? "Both stores roll back, but the tin stays in the bag: push() changes the old state in place. Make a new array."
      : "The bag commits though the wallet refuses. Send both actions inside one transaction().",
  );
  expect(
    alert && visibleText(alert),
    "The purchase is refused, but the page does not say so. Leave the error to onError.",
  );
}

async function check(): Promise<void> {
  await startFrom(bag, { tins: [] });
  await startFrom(wallet, { coins: 10 });
  await buy(10, 0);
  await buy(6, 1);
  await buyTooMuch(2, 2);
  await buyTooMuch(2, 2);

  await startFrom(wallet, { coins: 4 });
  await buy(4, 2);
  await buyTooMuch(0, 3);
}

export default withSubscriberCheck(check);
