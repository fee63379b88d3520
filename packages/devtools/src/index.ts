// In this order: lit loads with the element, between the other two.
import "./no-dom/lend.js";
import "./define.js";
import "./no-dom/take-back.js";

export { connectReduxDevtools, serveDevtools } from "./connect.js";
export { LumenDevtools } from "./element.js";
