import { registerStore, transaction } from "lumenflux";
import { cycles, expect, expectShown, memberOf, press, read, startFrom, visibleText } from "../checks.js";
import { hasSubscriber, withSubscriberCheck } from "../subscribers.js";
import { order } from "./order.js";

function notice(): Element {
  const element = document.querySelector("#notice");
  expect(element, 'The preview has no <p id="notice">. Put it back, or press Reset.');
  return element;
}

/** Presses a button, and gives the notice that this has brought up. */
async function noticeAfter(label: string, total: number): Promise<string> {
  notice().textContent = "";
  await press("order-total", label);
  const shown = await read("order-total", /Total: (\S+)/, "the total");
  expectShown(`After "${label}", the total`, shown, total, "Call this.nextState() before you return.");
  return visibleText(notice());
}

/** Adds a tin. With `mustFire` the notice has to appear, and without it must not. */
async function add(from: number, mustFire: boolean, advice: string): Promise<void> {
  const step = `from ${from} to ${from + 8}`;
  const shows = /free/i.test(await noticeAfter("Add a tin", from + 8));
  const fired = cycles.some(({ stores }) => stores.some(({ events }) => events.includes("FreeDelivery")));
  expect(fired === mustFire, `FreeDelivery ${fired ? "fired" : "did not fire"} ${step}. ${advice}`);
  expect(
    shows === mustFire,
    shows
      ? `The notice shows ${step}, though the event did not fire. Announce it from order.subscribeTo.FreeDelivery alone.`
      : 'The event fires, but no notice shows. Use order.subscribeTo.FreeDelivery to announce("Delivery is free").',
  );
}

/** A handler runs even in a cycle that is then rolled back, and a subscriber does not. */
async function checkRolledBack(): Promise<void> {
  const payment = registerStore({
    id: "failing-payment",
    init: () => null,
    localActions: true,
    actions: {
      pay() {
        throw new Error("The payment has failed");
      },
    },
  });
  await startFrom(order, { total: 16 });
  notice().textContent = "";
  await transaction(() => {
    order.actions.add(8);
    payment.actions.pay();
  }).catch(() => {});
  expect(
    !/free/i.test(visibleText(notice())),
    "The handler shows the notice itself, even if its action is then rolled back. " +
      "Call announce only in the function that you give to order.subscribeTo.FreeDelivery.",
  );
}

async function check(): Promise<void> {
  expect(
    memberOf(order.subscribeTo, "FreeDelivery"),
    'The order has no event "FreeDelivery". Add it to withEvents({ … }).',
  );
  expect(
    order.getState().total >= 20 || !/free/i.test(visibleText(notice())),
    "The notice shows before anything is ordered. Call announce inside the function that you subscribe.",
  );

  const tooEarly = "Return it only at 20 or more.";
  const again = "Return it only if the total was below 20.";
  await startFrom(order, { total: 0 });
  await add(0, false, tooEarly);
  await add(8, false, tooEarly);
  await add(16, true, "Return this.events.FreeDelivery from add.");
  await add(24, false, again);

  expect(/empty/.test(await noticeAfter("Empty", 0)), "Empty no longer shows its notice. Keep the event Emptied.");
  await add(0, false, tooEarly);
  await add(8, false, tooEarly);
  await add(16, true, "After Empty, the next order can earn it again. Go by the total before and after.");

  await startFrom(order, { total: 12 });
  await add(12, true, "A total of exactly 20 counts.");
  await add(20, false, again);
  await startFrom(order, { total: 11 });
  await add(11, false, tooEarly);
  await add(19, true, "It was below 20, and is above now.");

  expect(
    hasSubscriber(order, "FreeDelivery"),
    "The notice shows, but nothing is subscribed to FreeDelivery. " +
      "Call order.subscribeTo.FreeDelivery below the store, and announce from there.",
  );
  await checkRolledBack();
}

export default withSubscriberCheck(check);
