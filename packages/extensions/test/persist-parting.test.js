// What a page makes of the word that an earlier one left. Leaving it takes real tabs: see test-node/real-tabs.js.
import { expect } from "chai";
import { captureWarnings, memoryStorage, reloaded } from "./setup.js";

const fixture = async (name) => (await (await fetch(new URL(`fixtures/${name}.txt`, import.meta.url))).text()).trim();
const [word, k] = await Promise.all(["parting-note-1", "saved-format-1-writes"].map(fixture));

describe("the word of a page that has closed", () => {
  const warnings = captureWarnings();
  afterEach(() => localStorage.clear());

  /** The saved text holds write 4 of the tab "tk3j9x0ab", and write 1 of "t7q2m5zcd". */
  function load(tab, text, entries = { k }) {
    localStorage.setItem(`lumenflux/parting:"k":${tab}`, text);
    const state = reloaded(memoryStorage(entries), {}, { sync: true });
    return { state, codes: warnings.map((warning) => /\((.+?)\)/.exec(warning)[1]), left: localStorage.length };
  }
  const state = { a: 1, b: 2 };

  it("is read in its frozen form, and removed", () => {
    expect(load("t7q2m5zcd", word)).to.eql({ state, codes: ["crossed-write", "unanswered-change"], left: 0 });
  });

  it("tells of no crossed write if the saved text holds that write", () => {
    expect(load("tk3j9x0ab", word)).to.eql({ state, codes: ["unanswered-change"], left: 0 });
  });

  it("is dropped if the saved state is gone", () => {
    expect(load("t7q2m5zcd", word, {})).to.eql({ state: {}, codes: [], left: 0 });
  });

  it("tells of an unfinished write only if the text that it was to replace is still there", () => {
    expect(load("tother", word.replace('"unanswered":"rename","write":3,', ""))).to.eql({ state, codes: [], left: 0 });
    expect(load("tother", '{"lumenflux":1,"over":null}', {}).codes).to.eql(["unfinished-write"]);
  });

  for (const text of ["{", "null", word.replace('"lumenflux":1', '"lumenflux":2')]) {
    it(`is dropped if it reads ${text}`, () => {
      expect(load("t7q2m5zcd", text)).to.eql({ state, codes: [], left: 0 });
    });
  }
});
