import { expect } from "chai";
import { shallowEqual } from "lumenflux";

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  get value() {
    return this.#value;
  }
}
const shared = {};
const file = new File(["a"], "a.txt");

const equal = {
  "NaN and NaN": [NaN, NaN],
  "objects with the same values in any order": [
    { a: 1, b: shared },
    { b: shared, a: 1 },
  ],
  "arrays with the same items": [
    [1, shared],
    [1, shared],
  ],
  "Maps with the same entries": [new Map([[shared, 1]]), new Map([[shared, 1]])],
  "Sets with the same items": [new Set([1, shared]), new Set([1, shared])],
  "Dates of the same time": [new Date(5), new Date(5)],
  "a File and itself": [file, file],
};
const different = {
  "null and an object": [null, {}],
  "two numbers": [1, 2],
  "two strings": ["a", "b"],
  "objects that differ deeper down": [{ a: {} }, { a: {} }],
  "objects with other keys of undefined": [{ a: undefined }, { b: undefined }],
  "an object and a larger one": [{ a: 1 }, { a: 1, b: 2 }],
  "an array and an object": [[], {}],
  "a hole and an item": [Array(1), [1]],
  "Maps with other values": [new Map([[1, 1]]), new Map([[1, 2]])],
  "a Map and a Set": [new Map([[1, 1]]), new Set([1])],
  "Sets that would render in another order": [new Set([1, 2]), new Set([2, 1])],
  "Dates of other times": [new Date(1), new Date(2)],
  "two Files": [file, new File(["b"], "b.txt")],
  "two regular expressions": [/a/, /b/],
  "instances with other private fields": [new Secret(1), new Secret(2)],
};

describe("shallowEqual", () => {
  for (const [expected, cases] of [
    [true, equal],
    [false, different],
  ]) {
    for (const [name, [a, b]] of Object.entries(cases)) {
      it(`is ${expected} for ${name}`, () => {
        expect([shallowEqual(a, b), shallowEqual(b, a)]).to.eql([expected, expected]);
      });
    }
  }
});
