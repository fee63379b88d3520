import { expect, expectEqual, memberOf, startFrom } from "../checks.js";
import { order } from "./order.js";

export default async function check() {
  const subscribe = memberOf<(callback: () => void) => unknown>(order.subscribeTo, "FreeDelivery");
  expect(subscribe, 'The order has no event "FreeDelivery". Add it to withEvents({ … }).');
  let fired = false;
  subscribe(() => (fired = true));

  async function fires(total: number, price: number) {
    await startFrom(order, { total });
    fired = false;
    await order.dispatch("add", price);
    expectEqual(order.getState().total, total + price, "The total", "Call this.nextState() before you return.");
    return fired;
  }

  expect(await fires(16, 8), "FreeDelivery did not fire from 16 to 24. Return this.events.FreeDelivery from add.");
  expect(await fires(12, 8), "FreeDelivery did not fire from 12 to 20. A total of exactly 20 counts.");
  expect(!(await fires(11, 8)), "FreeDelivery fired from 11 to 19. Return it only at 20 or more.");
  expect(!(await fires(20, 8)), "FreeDelivery fired again from 20 to 28. Return it only if the total was below 20.");
  expect(
    /free/i.test(document.querySelector("#notice")?.textContent ?? ""),
    'The event fires, but no notice shows. Use order.subscribeTo.FreeDelivery to announce("Delivery is free").',
  );
}
