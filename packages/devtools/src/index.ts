import "./define.js";

export { LumenDevtools } from "./element.js";
export { connectReduxDevtools } from "./redux/connect.js";
export { serveDevtools } from "./remote/serve.js";
