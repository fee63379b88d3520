export { connectReduxDevtools } from "./redux/connect.js";
export { serveDevtools } from "./remote/serve.js";
