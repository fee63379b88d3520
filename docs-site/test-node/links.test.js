import assert from "node:assert/strict";
import { globSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { it } from "node:test";
import { brokenFileLinks, brokenSiteLinks } from "../build/links.js";
import { repositoryRoot } from "../build/paths.js";

function folderWith(test, files) {
  const folder = mkdtempSync(join(tmpdir(), "links-"));
  test.after(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

for (const file of globSync("*.md", { cwd: repositoryRoot })) {
  it(`every link of ${file} leads somewhere`, () => assert.deepEqual(brokenFileLinks(join(repositoryRoot, file)), []));
}

it("the site check finds each kind of bad link, and no good one", (test) => {
  const good = ["/docs/a/", "a/#here", "#top", "https://example.com/"];
  const bad = ["/docs/b/", "/docs/a", "/docs/a/#gone", "#gone", "/a/"];
  const folder = folderWith(test, {
    "a/index.html": '<h2 id="here"></h2><script src="https://example.com/a.js"></script><img src="lost.png">',
    "index.html": `<h1 id="top"></h1>${[...good, ...bad].map((href) => `<a href="${href}"></a>`).join("")}`,
  });
  assert.deepEqual(brokenSiteLinks(folder, "/docs/").sort(), [
    "a/index.html: https://example.com/a.js loads from another host",
    "a/index.html: lost.png leads to no file",
    "index.html: #gone has no such anchor",
    "index.html: /a/ leaves the base path",
    "index.html: /docs/a leads to no file",
    "index.html: /docs/a/#gone has no such anchor",
    "index.html: /docs/b/ leads to no file",
  ]);
});

it("the Markdown check finds a missing file, image and anchor", (test) => {
  const folder = folderWith(test, {
    "README.md": "# Top\n[a](#top) [b](b.md#the-for-call) [c](c.md) ![d](d.png) [e](b.md#gone)",
    "b.md": "## The `For` call",
  });
  assert.deepEqual(brokenFileLinks(join(folder, "README.md")), ["c.md", "d.png", "b.md#gone"]);
});
