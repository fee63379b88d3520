import { dispatcher } from "lumenflux";
import { order } from "./order.js";

const notice = document.querySelector("#error")!;

dispatcher.onError(({ error }) => (notice.textContent = String(error)));
order.subscribeTo.All(() => (notice.textContent = ""));
