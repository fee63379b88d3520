import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { registerStore } from "lumenflux";
import { entryPoints } from "../build/api/entry-points.js";
import { readApi } from "../build/api/model.js";
import { referencePages } from "../build/api/pages.js";
import { createManifest } from "../build/manifest.js";
import { repositoryRoot } from "../build/paths.js";

const modules = await readApi();
const pages = await referencePages(modules);

describe("the API reference", () => {
  const membersUnder = (heading) => {
    const section = pages["core.md"].split(/^##+ /m).find((text) => text.startsWith(`${heading}\n`));
    return [...section.matchAll(/<dt>\s+`(?:readonly )?(\w+)/g)].map(([, name]) => name).sort();
  };

  for (const { specifier, slug } of entryPoints) {
    it(`has everything that ${specifier} exports at run time`, async () => {
      for (const name of Object.keys(await import(specifier))) {
        assert.match(pages[`${slug}.md`], new RegExp(`^## ${name}$|^This import .* exports .*\`${name}\``, "m"));
      }
    });
  }

  it("has a description of each export", () => {
    const bare = modules.flatMap(({ exports }) => exports).filter(({ comments }) => !comments.length);
    assert.deepEqual(
      bare.map(({ name }) => name),
      [],
    );
  });

  it("lists the members of a real wrapper", () => {
    assert.deepEqual(membersUnder("Wrapper"), Object.keys(registerStore({ init: () => 0, actions: {} })).sort());
  });

  it("lists the fields of a definition", () => {
    const fields = [
      "actions",
      "dispatchHandler",
      "events",
      "follows",
      "id",
      "init",
      "localActions",
      "mappedActions",
      "nextState",
    ];
    assert.deepEqual(membersUnder("Definition"), fields);
  });
});

describe("the custom-elements manifest", () => {
  const manifest = JSON.parse(createManifest());

  it("describes the public side of <lumen-devtools>", () => {
    const element = manifest.modules.flatMap((m) => m.declarations).find((d) => d.tagName === "lumen-devtools");
    assert.ok(element.attributes.some(({ name }) => name === "floating"));
    assert.ok(element.members.some(({ name, description }) => name === "dispatcher" && description));
    assert.ok(element.members.every(({ name }) => !name.startsWith("#")));
  });

  it("names only files that are published", () => {
    const paths = manifest.modules.flatMap(({ path, exports }) => [path, ...exports.map((e) => e.declaration.module)]);
    for (const path of paths) assert.ok(path.includes("/dist/") && existsSync(join(repositoryRoot, path)), path);
  });
});
