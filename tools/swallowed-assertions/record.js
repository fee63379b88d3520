// The library catches what a handler, a subscriber or a storage throws, so an assertion inside one can fail unnoticed:
//
//   store.subscribeTo.All((state) => expect(state).to.equal(2));   // goes to onError, and the test passes
//
// `browser.js` and `node.js` make such a test fail. The test runners load them, so a test imports neither.

/** Gives a list that receives each error of this class as it is created, whoever catches the error later. */
export function recordErrorsOf(AssertionError) {
  const errors = [];
  class RecordedError extends Error {
    constructor(...parameters) {
      super(...parameters);
      errors.push(this);
    }
  }
  // `super()` in the constructor of `AssertionError` now calls that of `RecordedError`.
  Object.setPrototypeOf(AssertionError, RecordedError);
  return errors;
}

export const SWALLOWED = "An assertion failed, and its error was swallowed";
