// An action helper is also a reference to its action, for `follows` and `sendAction`.
import { ACTION_TYPE } from "../../../common/dist/keys.js";
import type { Engine, Sendable } from "../engine/model.js";
import { storeError } from "../errors.js";
import { createAction, send } from "../work/action.js";

/** The action that each helper sends. */
export const references = /* @__PURE__ */ new WeakMap<object, Sendable>();

/** Holds the type of a defined action, which means the same on any dispatcher, of any copy of Lumenflux. */
export const DEFINED_TYPE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.type");

export function createHelper(action: Sendable): (payload: unknown) => void {
  const helper = (payload: unknown): void => send(action, payload);
  references.set(helper, action);
  return Object.assign(helper, { [ACTION_TYPE]: action.type });
}

/** The action that a helper refers to, when store `id` of this engine has it in the place called `where`. */
export function actionOf(engine: Engine, helper: unknown, id: string, where: string): Sendable {
  const action =
    (helper as { [DEFINED_TYPE]?: string } | undefined)?.[DEFINED_TYPE] ?? references.get(helper as object);
  if (action === undefined)
    throw storeError("not-a-helper", id, `has ${typeof helper} in ${where}, not an action helper`);
  return typeof action === "string" ? createAction(engine, action) : action;
}

/** The action that the first argument of a `sendAction` means. */
export const actionToSend = (engine: Engine, target: unknown, id: string): Sendable =>
  typeof target === "string" ? createAction(engine, target) : actionOf(engine, target, id, "sendAction");
