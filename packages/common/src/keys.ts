// Keys by which the packages tell each other what users have no need of. Another copy of Lumenflux on the page may be
// of another release, so each is as permanent as a public name.

/** On an action helper: the type of its action. */
export const ACTION_TYPE: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.actionType");

/** An option of `transaction`: a function that is given the dispatcher, just before the cycle is queued there. */
export const ON_SEND: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.onSend");

/** On a dispatcher, while an optimistic change may be refused: the `Journal` that all copies then use. */
export const JOURNAL: unique symbol = /* @__PURE__ */ Symbol.for("lumenflux.journal");
