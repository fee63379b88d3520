import { Rejection, createOutbox } from "lumenflux/outbox";
import { order } from "./order.js";
import { saveTea } from "./server.js";

export const outbox = createOutbox([order]);

export async function addTea(tea: string) {
  const reply = await saveTea(tea);
  if (reply.ok) order.actions.add(tea);
}
