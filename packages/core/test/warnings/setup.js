import { expect } from "chai";
import { setup as plainSetup } from "../setup.js";

const { warn } = console;
let reported = [];
afterEach(() => {
  console.warn = warn;
  expect(reported.splice(0).flat(), "No warning reaches onError").to.eql([]);
});

/** An isolated dispatcher. `warnings()` gives the first sentences of those written so far, and `texts` has them whole. */
export function setup(options) {
  const tools = plainSetup(options);
  const texts = [];
  console.warn = (text) => texts.push(text);
  reported = [tools.errors];
  return { ...tools, texts, warnings: () => texts.map((text) => text.replace(/^Lumenflux \S+ /, "").split(". ")[0]) };
}
