// A server fills an element's own store as it does the element's properties: in the constructor, in setters and in
// `willUpdate`. The browser does the same before it hydrates, perhaps many tasks after the store was made. So this
// store's set-up lasts until its host's first render, or until saved data is loaded, which no server has seen.
import { type Source, originOf, serverStateOf } from "lumenflux";
import { HYDRATION_STATE, type ServerState } from "../../../common/dist/hydration.js";
import { awaitsHydration } from "../server-markup.js";

const prepared = /* @__PURE__ */ new WeakSet<object>();

export function hydrateWithHost(store: object, host: Element): void {
  if (prepared.has(store) || !awaitsHydration(host)) return;
  prepared.add(store);
  const source = store as Source;
  let presumed: ServerState | undefined;
  let isSetUp = false;

  function getServerState(): ServerState | undefined {
    const origin = originOf(source);
    isSetUp ||= !awaitsHydration(host) || origin === "saved" || origin === "tab";
    if (!isSetUp) presumed = { state: source.getSnapshot() };
    return serverStateOf(source) ?? presumed;
  }
  Object.assign(store, { [HYDRATION_STATE]: getServerState });
}
