import { playground } from "./vite/plugin.js";

export default { base: "./", plugins: [playground()] };
