import { LumenDevtools } from "./element.js";

// A server has no registry, and a page may load two copies of the library.
if (typeof customElements !== "undefined" && !customElements.get("lumen-devtools")) {
  customElements.define("lumen-devtools", LumenDevtools);
}
