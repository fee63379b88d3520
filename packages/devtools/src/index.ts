import "./define.js";

export { LumenDevtools } from "./element.js";
export { serveDevtools } from "./remote/serve.js";
