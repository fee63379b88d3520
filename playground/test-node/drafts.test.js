import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { decodeDraft, encodeDraft } from "../src/project/draft.ts";
import { Drafts } from "../src/project/drafts.ts";
import { Shelf } from "../src/project/shelf.ts";
import { PreviewStorage } from "../src/session/preview-storage.ts";
import { anyProject, anyText, check, createStorage, fixture } from "./setup.js";

const anyDraft = fc
  .tuple(anyProject, anyText, fc.boolean(), fc.maxSafeNat())
  .map(([{ files }, title, edited, savedAt]) => ({ title, edited, savedAt, files }));

const openTab = (storage, tab = createStorage(), key = "key") =>
  new Drafts(new Shelf(key, () => storage), new Shelf(key, () => tab));
const work = (text, edited = true) => ({ title: "Work", edited, files: { "a.ts": text } });
const textsIn = (drafts) =>
  drafts
    .list()
    .map(({ files }) => files["a.ts"])
    .sort();

test("a draft of format 1 opens", () => {
  const expected = { title: "Counter", edited: true, savedAt: 1790000000000, ...JSON.parse(fixture("project.json")) };
  assert.deepEqual(decodeDraft(fixture("draft-v1.json")), expected);
});

test("preview storage of format 1 opens", () => {
  const shelf = new Shelf("key", () => ({ getItem: () => fixture("preview-storage-v1.json") }));
  assert.deepEqual(new PreviewStorage(shelf).read(), [["theme", "dark"]]);
});

test("any draft comes back exactly", () => {
  check(anyDraft, (draft) => {
    const decoded = decodeDraft(encodeDraft(draft));
    assert.deepEqual(decoded, draft);
    assert.deepEqual(Object.keys(decoded.files), Object.keys(draft.files));
  });
});

test("a draft that is cut anywhere is called damaged", () => {
  check(anyDraft, fc.nat(), (draft, at) => {
    const text = encodeDraft(draft);
    assert.throws(() => decodeDraft(text.slice(0, at % text.length)), /The saved draft is damaged/);
  });
});

test("a draft with any field of the wrong type is refused with a message", () => {
  const field = fc.constantFrom("version", "title", "edited", "savedAt", "files");
  check(anyDraft, field, fc.jsonValue(), (draft, name, value) => {
    const stored = JSON.parse(encodeDraft(draft));
    fc.pre(name === "files" || typeof value !== typeof stored[name]);
    assert.throws(() => decodeDraft(JSON.stringify({ ...stored, [name]: value })), /The saved draft is damaged\. \S/);
  });
});

test("a newer or damaged draft is reported, and later saves leave it in storage", () => {
  for (const [text, message] of [
    ['{"version":2}', /has format 2/],
    ["{", /damaged/],
  ]) {
    const storage = createStorage();
    storage.setItem("lumenflux-playground:key:current", "draft:old");
    storage.setItem("lumenflux-playground:key:draft:old", text);
    const drafts = openTab(storage);
    assert.throws(() => drafts.resume(), message);
    drafts.save(work("new"));
    assert.equal(storage.getItem("lumenflux-playground:key:draft:old"), text);
    assert.deepEqual(textsIn(drafts), ["new"]);
  }
});

test("closing keeps an edited draft and drops an untouched one", () => {
  const storage = createStorage();
  const drafts = openTab(storage);
  drafts.save(work("mine"));
  drafts.close();
  drafts.save(work("an example", false));
  drafts.close();
  assert.deepEqual(textsIn(drafts), ["mine"]);
  assert.equal(storage.length, 1);
});

test("two tabs that edit one draft each keep their text, and come back to it", () => {
  const [storage, firstTab, secondTab] = [createStorage(), createStorage(), createStorage()];
  const [first, second] = [openTab(storage, firstTab), openTab(storage, secondTab)];
  first.save(work("start"));
  assert.equal(second.resume().files["a.ts"], "start");
  first.save(work("first"));
  second.save(work("second"));
  first.save(work("first again"));
  assert.deepEqual(textsIn(first), ["first again", "second"]);
  assert.equal(openTab(storage, secondTab).resume().files["a.ts"], "second");
});

test("a full storage is reported, and the draft is held until there is room", () => {
  const storage = createStorage();
  const drafts = openTab(storage);
  drafts.save(work("old"));
  storage.full = true;
  assert.equal(drafts.save(work("new")), false);
  assert.deepEqual(textsIn(drafts), ["new"]);
  assert.deepEqual(textsIn(openTab(storage)), ["old"]);
  storage.full = false;
  assert.equal(drafts.save(work("newer")), true);
  assert.deepEqual(textsIn(openTab(storage)), ["newer"]);
});

test("a deleted draft can be put back", () => {
  const drafts = openTab(createStorage());
  drafts.save(work("mine"));
  const undo = drafts.remove(drafts.openId);
  assert.deepEqual(textsIn(drafts), []);
  undo();
  assert.deepEqual(textsIn(drafts), ["mine"]);
});

test("storage keys do not see each other's drafts, even where one begins with the other", () => {
  const storage = createStorage();
  openTab(storage, undefined, "a:draft").save(work("mine"));
  assert.deepEqual(new Shelf("a", () => storage).names(), []);
});
