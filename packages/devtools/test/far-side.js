// A test in the place of `serveDevtools`.
import { mount, until } from "./setup.js";

export const cycle = (id, fields) => ({
  id,
  kind: "action",
  type: "ping",
  time: 0,
  duration: 0,
  failed: false,
  payload: 0,
  error: 0,
  stores: [],
  ...fields,
});
export const ONE = { kind: "number", text: "1" };
export const update = (cycles, values = [ONE], fields) => JSON.stringify({ protocol: 1, cycles, values, ...fields });

/** A panel whose far side is the test. `answer` sends these messages at the panel's next request. */
export function connect() {
  const { port1, port2 } = new MessageChannel();
  let requests = 0;
  port1.onmessage = ({ data }) => (requests += data.command === "pull");
  const answer = async (...messages) => {
    await until(() => requests);
    requests = 0;
    for (const message of messages) port1.postMessage(message);
    await until(() => requests);
  };
  return { ui: mount({ port: port2 }), answer };
}
