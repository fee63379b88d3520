// Compiles only if the types of the other files are exact.
import { cart, count } from "./cart.js";
import { cell } from "./factories.js";
import { addItem, outbox, visibleCart } from "./other-entry-points.js";

export const items: string[] = cart.getState().items;
cart.actions.add("tea");
// @ts-expect-error The payload is a string.
cart.actions.add(1);
// @ts-expect-error The derived value is a number.
export const label: string = count.getSnapshot();
cell(1).actions.set(2);
// @ts-expect-error The cell holds a number.
cell(1).actions.set("2");
export const reply: Promise<number> = addItem("tea");
// @ts-expect-error The input is a string.
void addItem(1);
export const visible: string[] = visibleCart.getSnapshot().items;
// @ts-expect-error That store is not in the outbox's list.
outbox.view(cell(1));
