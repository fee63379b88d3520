// An action helper is also a reference to its action, for `follows` and `sendAction`.
import type { Engine, Sendable } from "../engine/model.js";
import { storeError } from "../errors.js";
import { createAction, send } from "../work/action.js";

/** What each helper refers to: an action of one engine, or a type that means the same on any. */
export const references = /* @__PURE__ */ new WeakMap<object, Sendable | string>();

export function createHelper(action: Sendable): (payload: unknown) => void {
  const helper = (payload: unknown): void => send(action, payload);
  references.set(helper, action);
  return helper;
}

/** The action that a helper refers to, when store `id` of this engine has it in the place called `where`. */
export function actionOf(engine: Engine, helper: unknown, id: string, where: string): Sendable {
  const action = references.get(helper as object);
  if (action === undefined)
    throw storeError("not-a-helper", id, `has ${typeof helper} in ${where}, not an action helper`);
  return typeof action === "string" ? createAction(engine, action) : action;
}

/** The action that the first argument of a `sendAction` means. */
export const actionToSend = (engine: Engine, target: unknown, id: string): Sendable =>
  typeof target === "string" ? createAction(engine, target) : actionOf(engine, target, id, "sendAction");
