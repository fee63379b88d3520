import { cycles, expect, inputOf, memberOf, pause, startFrom } from "../checks.js";
import { withSubscriberCheck } from "../subscribers.js";
import { order } from "./order.js";

const NOTE = "Ring twice";

const checkbox = (): Promise<HTMLInputElement> => inputOf("order-form", "checkbox");
const slider = (): Promise<HTMLInputElement> => inputOf("order-form", "range");

async function startWith(tins: number, giftBox: boolean): Promise<void> {
  await startFrom(order, { note: NOTE, tins, giftBox });
  await pause();
}

async function toggleGiftBox(): Promise<void> {
  cycles.length = 0;
  (await checkbox()).click();
  await pause();
  expect(cycles.length, "The checkbox sends no action. Give bind order.actions.setGiftBox.");
}

async function slideTo(tins: number): Promise<void> {
  const input = await slider();
  input.valueAsNumber = tins;
  for (const name of ["input", "change"]) input.dispatchEvent(new Event(name, { bubbles: true }));
  await pause();
}

async function checkGiftBox(): Promise<void> {
  await startWith(5, false);
  await toggleGiftBox();
  expect(
    !order.getState().giftBox,
    "The store accepts 5 tins in a gift box. Leave validate and setGiftBox as they were.",
  );
  expect(
    !(await checkbox()).checked,
    "The action fails, but the checkbox stays ticked. Replace its .checked and @change with bind(order, …).",
  );

  await startWith(2, true);
  expect((await checkbox()).checked, "The checkbox does not follow the store. Let bind select state.giftBox.");
  for (const isTicked of [false, true]) {
    await toggleGiftBox();
    expect(
      order.getState().giftBox === isTicked && (await checkbox()).checked === isTicked,
      `With 2 tins, a click should ${isTicked ? "add" : "remove"} the gift box. Pass the new value to setGiftBox.`,
    );
  }
}

async function checkTins(): Promise<void> {
  expect(memberOf(order.actions, "setTins"), 'The order has no action "setTins". Add it to the actions in order.ts.');
  await startWith(1, true);
  expect((await slider()).value === "1", "The slider does not follow the store. Bind it to state.tins.");

  await slideTo(3);
  const { note, tins, giftBox } = order.getState();
  expect(
    tins === 3,
    `The slider was moved to 3, but the store has ${JSON.stringify(tins)}. Bind it to a setTins that writes tins.`,
  );
  expect(note === NOTE && giftBox, "setTins changes the note or the gift box too. Keep them with { ...state, tins }.");

  await slideTo(4);
  expect(order.getState().tins === 3, "The store accepts 4 tins in a gift box. Pass the new state through validate.");
  expect((await slider()).value === "3", "The action fails, but the slider stays at 4. Use bind, which puts it back.");

  await startWith(3, false);
  await slideTo(6);
  expect(order.getState().tins === 6, "Without a gift box, 6 tins are allowed. Let validate decide.");
}

async function check(): Promise<void> {
  await checkGiftBox();
  await checkTins();
}

export default withSubscriberCheck(check);
