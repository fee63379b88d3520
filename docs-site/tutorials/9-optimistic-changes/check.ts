import { expect, expectShown, press, read, startFrom, textOf, watchUntil } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { order } from "./order.js";
import { outbox } from "./outbox.js";
import { kitchen } from "./server.js";

const shownOrder = (): Promise<string> => read("tea-order", /Your order:([^.]*)\./, '"Your order: …"');

/** Each order that shows until the outbox is idle, or waits to retry. */
const whileSending = (): Promise<string[]> => watchUntil(() => outbox.getSnapshot().status !== "sending", shownOrder);

async function checkShownAtOnce(): Promise<void> {
  await press("tea-order", "Sencha");
  expect(
    outbox.getSnapshot().pending.length,
    "Sencha is not pending in the outbox. Make addTea with outbox.mutation(…), and let its send await saveTea.",
  );
  expect(
    !order.getState().length,
    "Sencha is in the store before the server has confirmed it. Send order.actions.add only from apply.",
  );
  const view = outbox.view(order).getSnapshot().join(", ") || "nothing";
  expectShown("After Sencha, the outbox's view", view, "Sencha", "Let apply send order.actions.add once.");
  const readView = "The store has no pending teas. In tea-order.ts, give the StoreController outbox.view(order).";
  expectShown("Before the server answers, the order", await shownOrder(), "Sencha", readView);
}

async function checkRejected(): Promise<void> {
  await press("tea-order", "Matcha");
  await press("tea-order", "Assam");
  const shown = await whileSending();
  const { status, rejected } = outbox.getSnapshot();
  expect(
    status !== "waiting",
    "The outbox sends a tea again and again, and later teas wait. " +
      "When the reply is not ok, throw a Rejection: any other error is retried.",
  );
  expect(
    rejected.every(({ input }) => input === "Matcha"),
    "A tea that the server has accepted is rejected. Throw only when the reply is not ok.",
  );
  expect(rejected.length, "Matcha is sold out, but stays on the order. When the reply is not ok, throw a Rejection.");
  expect(
    kitchen.teas.join() === "Sencha,Assam",
    `The server should have Sencha and Assam, but has ${kitchen.teas.join(", ") || "nothing"}. ` +
      "Call saveTea once in send, with the tea.",
  );
  expectShown(
    "While the server answers, the order",
    shown.join(", then "),
    "Sencha, Matcha, Assam, then Sencha, Assam",
    "Send no action from send: the outbox runs apply on the store when the server accepts a tea.",
  );
  expect(
    /sold out/i.test(await textOf("tea-order")),
    "Matcha leaves the order, but the page does not say why. Give the Rejection the reason from the reply.",
  );
}

async function checkOffline(): Promise<void> {
  kitchen.isOffline = true;
  await press("tea-order", "Assam");
  await whileSending();
  expect(
    outbox.getSnapshot().status === "waiting",
    "A tea that is ordered offline never reaches the server. " +
      "Do not catch the error of saveTea, so that the outbox tries again.",
  );
  kitchen.isOffline = false;
  outbox.retry();
  await whileSending();
  expectShown("Back online, the order", await shownOrder(), "Sencha, Assam, Assam", "Add each tea once, in apply.");
}

async function check(): Promise<void> {
  await startFrom(order, []);
  await checkShownAtOnce();
  await checkRejected();
  await checkOffline();
}

export default withSubscriberCheck(check);
