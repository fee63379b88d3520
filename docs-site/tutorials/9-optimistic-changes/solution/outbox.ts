import { Rejection, createOutbox } from "lumenflux/outbox";
import { order } from "./order.js";
import { saveTea } from "./server.js";

export const outbox = createOutbox([order]);

export const addTea = outbox.mutation("addTea", {
  apply: order.actions.add,
  async send(tea) {
    const reply = await saveTea(tea);
    if (!reply.ok) throw new Rejection(reply.reason);
  },
});
