// Compiles only if the types of cart.ts are exact.
import { cart, count } from "./cart.js";
import { cell } from "./factories.js";

export const items: string[] = cart.getState().items;
cart.actions.add("tea");
// @ts-expect-error The payload is a string.
cart.actions.add(1);
// @ts-expect-error The derived value is a number.
export const label: string = count.getSnapshot();
cell(1).actions.set(2);
// @ts-expect-error The cell holds a number.
cell(1).actions.set("2");
