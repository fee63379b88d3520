import assert from "node:assert/strict";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { checksum } from "../src/project/project.ts";
import { linkTo, partsOf, sees, siteFolder, useSite } from "./setup.js";

const open = useSite();
const saying = (text) => `console.log("${text}");`;

test("a draft survives a reload, an example and a link", async () => {
  const { page, output, button, write, choose, frame } = await open();
  await write(`export const counter = 0; ${saying("my draft")}`);
  await page.reload();
  await sees(output, "my draft");

  await choose("Examples", /^Checkout/);
  await frame.getByText("In stock").waitFor();
  await button("Go back to it").click();
  await sees(output, "my draft");

  await page.goto(page.url() + linkTo({ "a.ts": saying("the link") }));
  await sees(output, "the link");
  await write(saying("the edited link"));
  await page.reload();
  await sees(output, "the edited link");
  await choose("Drafts", /^Counter/);
  await sees(output, "my draft");
  await choose("Drafts", /^Shared project/);
  await sees(output, "the edited link");
});

test("Share copies a link that opens the same project in another profile", async () => {
  const { page, write, button } = await open(linkTo({ "a.ts": "" }), {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await write(saying("Grüße 🍵"));
  await button("Share").click();
  await page.getByText("Link copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  const { hash } = new URL(link);
  await sees((await open(hash)).output, "Grüße 🍵");
  // With its `#` encoded too, the link is a path, which a host answers with the site's 404 page.
  const prepare = (page) => page.route(/%23/, (route) => route.fulfill({ path: join(siteFolder, "404.html") }));
  await sees((await open(encodeURIComponent(hash), { prepare })).output, "Grüße 🍵");

  const snippet = await page.getByLabel("Embed snippet").inputValue();
  await page.goto(new URL("/404.html", link).href);
  await page.evaluate((html) => (document.body.innerHTML = html), snippet);
  await sees(page.frameLocator("iframe").getByRole("log", { name: "Console" }), "Grüße 🍵");
});

test("a share link is offered only until the next edit", async () => {
  const { page, write, button, output } = await open(linkTo({ "a.ts": "" }));
  await button("Share").click();
  await page.getByLabel("Share link").waitFor();
  await write(saying("edited"));
  await sees(output, "edited");
  assert.equal(await page.getByLabel(/Share link|Embed snippet/).count(), 0);

  await page.evaluate(() => void (navigator.clipboard.writeText = () => new Promise((done) => (window.allow = done))));
  await button("Share").click();
  await write(saying("while the browser asks"));
  await page.evaluate(() => window.allow());
  await sees(output, "while the browser asks");
  assert.equal(await page.getByLabel("Share link").count(), 0);
});

test("a draft keeps the name that it is given, even with no edit", async () => {
  const { page, output, button, choose } = await open(linkTo({ "a.ts": saying("named") }));
  await button("Drafts").click();
  await page.getByLabel("Name of this draft").fill("<b>Tea</b> shop");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await choose("Examples", /^Checkout/);
  await page.reload();
  await choose("Drafts", /^<b>Tea<\/b> shop/);
  await sees(output, "named");
});

test("a truncated link and one that expands too far get a message, and the draft stays", async () => {
  const { page, output, write } = await open(linkTo({ "a.ts": "" }));
  await write(saying("my draft"));
  const home = page.url();
  const data = deflateRawSync(Buffer.alloc(50_000_000, " ")).toString("base64url");
  for (const [fragment, message] of [
    [linkTo({ "a.ts": saying("the link") }).slice(0, -5), "This link is cut short"],
    [`#project=1.${data.length}.${checksum(data)}.${data}`, "expands to more than 1 MB"],
  ]) {
    await page.goto(home + fragment);
    await sees(page.getByRole("alert"), message);
    await sees(output, "my draft");
  }
});

test("where storage is refused, the playground says so and still keeps the draft while it is open", async () => {
  const refuse = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  };
  const { page, output, write, choose, button } = await open(linkTo({ "a.ts": "" }));
  await button("Run").waitFor();
  await page.evaluate(refuse);
  await write(saying("my draft"));
  await sees(page.getByRole("alert"), "Your draft is not being saved");
  await choose("Examples", /^Checkout/);
  await choose("Drafts", /^Shared project/);
  await sees(output, "my draft");
});

/** Leaves room for an example, and makes an edit that is larger than that. */
async function editBeyondQuota({ page, write, running }) {
  await running();
  await page.evaluate(() => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // The next size is tried.
      }
    }
    localStorage.setItem("filler", filler.slice(5000));
  });
  const text = `// ${"tea ".repeat(2000)}`;
  await write(text);
  await sees(page.getByRole("alert"), "Your draft is not being saved");
  return text;
}

const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test("work that storage has no room for is called unsaved after an example opens, and can be downloaded", async () => {
  const playground = await open(linkTo({ "a.ts": "" }));
  const { page, choose, button, tab } = playground;
  const text = await editBeyondQuota(playground);
  await choose("Examples", /^Blank/);
  await tab("main.ts").waitFor();
  assert.equal(await page.getByText("Your work is kept").count(), 0);
  await sees(page.getByRole("alert"), 'Your work on "Shared project" is not saved');
  assert.equal(await asksBeforeLeaving(page), true);

  await button("Go back to it").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button("Download it").click()]);
  assert.equal(
    strFromU8(unzipSync(await buffer(await download.createReadStream()))["lumenflux-project/src/a.ts"]),
    text,
  );

  await playground.write("// short");
  await page.getByText("not being saved").waitFor({ state: "detached" });
  assert.equal(await asksBeforeLeaving(page), false);
});

test("the page asks before it closes over unsaved work whose editor has been closed", async () => {
  const playground = await open(linkTo({ "a.ts": "" }));
  await editBeyondQuota(playground);
  await playground.page.locator("lumen-playground").evaluate((element) => element.remove());
  assert.equal(await asksBeforeLeaving(playground.page), true);
});

test("after a run that never gave way, the next visit waits for Run", async () => {
  const { page, preview, output, button } = await open(linkTo({ "a.ts": saying("ran") }));
  await sees(output, "ran");
  // What a tab leaves behind that hung and was killed.
  await page.addInitScript(() => window === top && localStorage.setItem("lumenflux-playground:default:starting", ""));
  await page.reload();
  await sees(preview, "not run automatically");
  await button("Run").click();
  await sees(output, "ran");
});

test("embedded playgrounds share a page and a worker, but no files, types or drafts", async () => {
  const { page, running } = await open();
  await running();
  await page.evaluate(() => {
    const make = (name, type) => {
      const element = document.createElement("lumen-playground");
      Object.assign(element, { id: name, style: "height: 420px; width: 800px" }).toggleAttribute("embedded");
      const source = `declare global { var mine: ${type} } export const value = "${name}"; console.log(value);`;
      element.project = { files: { "a.ts": source } };
      return element;
    };
    document.body.replaceChildren(make("first", "string"), make("second", "number"));
  });
  const [first, second] = ["#first", "#second"].map((id) => partsOf(page, page.locator(id)));
  await sees(first.output, "first");
  await sees(second.output, "second");
  for (const { code } of [first, second]) await sees(code, "No problems");
  assert.equal(await first.button("Examples").count(), 0);
  assert.equal(page.workers().filter((worker) => !worker.url().includes("editor.worker")).length, 1);

  await first.write(saying("edited"));
  await page.evaluate(() => document.body.append(document.querySelector("#first")));
  await sees(first.output, "edited");
  await page.evaluate(() => document.querySelector("#first").open({ files: { "b.ts": 'console.log("opened")' } }));
  await sees(first.output, "opened");
  await page.evaluate(() => document.querySelector("#first").reset());
  await sees(first.output, "first");
  await first.choose("Drafts", /^Your changes/);
  await sees(first.output, "edited");
  await sees(second.output, "second");
  assert.equal(new URL(page.url()).hash, "");
});

test("check() runs the files afresh, and says what is wrong", async () => {
  const { page, frame, write } = await open();
  await frame.getByRole("button", { name: "Increase" }).click();
  const check = (body) =>
    page.evaluate(
      (source) => document.querySelector("lumen-playground").check(source),
      `import { counter } from "./store.js"; export default async () => { ${body} };`,
    );
  assert.deepEqual(await check("await new Promise(requestAnimationFrame);"), { passed: true, message: "" });
  assert.deepEqual(await check("throw new Error(`It is ${counter.getState().count}.`);"), {
    passed: false,
    message: "It is 0.",
  });
  await frame.getByText("Count: 1").waitFor();

  for (const [source, message] of [
    ["export const counter = ;", /^store\.ts, line 1: Expression expected/],
    ['export const counter: number = "";', /^store\.ts, line 1: Type 'string' is not assignable/],
    ["export const counter: any = 0; while (counter < 1);", /endless loop at line 1 of store\.ts/],
  ]) {
    await page.evaluate((files) => document.querySelector("lumen-playground").open({ files }), { "store.ts": "" });
    await write(source);
    const result = await check("");
    assert.equal(result.passed, false);
    assert.match(result.message, message);
  }
});
