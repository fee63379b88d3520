// The classes are recognised by method names, which no minifier changes.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { entryPoints } from "../entry-points.js";
import { root } from "../paths.js";

const bundlers = {
  async esbuild(contents) {
    const options = { bundle: true, minify: true, format: "esm", write: false, logLevel: "error" };
    return (await esbuild({ ...options, stdin: { contents, resolveDir: root } })).outputFiles[0].text;
  },
  async vite(contents) {
    const input = `${root}entry.js`;
    const entry = {
      name: "entry",
      resolveId: (id) => (id === input ? id : null),
      load: (id) => (id === input ? contents : null),
    };
    const options = { write: false, modulePreload: false, rolldownOptions: { input } };
    return (await vite({ root, configFile: false, logLevel: "error", plugins: [entry], build: options })).output[0]
      .code;
  },
};

const marks = {
  BaseStore: /initState\(/,
  Collection: /toJSON\(\)\{/,
  Dispatcher: /getStoreStateByToken\(/,
  Subscriber: /onError\(\w+\)\{return this\.#\w+\.onError\(/,
};

for (const [name, bundle] of Object.entries(bundlers)) {
  describe(`a bundle made by ${name}`, () => {
    async function classesIn(imports) {
      const lines = Object.entries(imports).map(([from, names]) => `import { ${names} } from "${from}";`);
      const code = await bundle(`${lines.join("")} console.log(${Object.values(imports)});`);
      return Object.keys(marks).filter((name) => marks[name].test(code));
    }

    it("has none of the classes for a store in an element", async () => {
      const imports = { lumenflux: "registerStore, withEvents, derive", "lumenflux/lit": "StoreController" };
      assert.deepEqual(await classesIn(imports), []);
    });

    it("has Collection only if it is imported, not for focus", async () => {
      assert.deepEqual(await classesIn({ lumenflux: "registerStore, focus" }), []);
      assert.deepEqual(await classesIn({ lumenflux: "Collection" }), ["Collection"]);
    });

    it("has neither classic class for a dispatcher", async () => {
      assert.deepEqual(await classesIn({ lumenflux: "dispatcher, createRegisterStore" }), ["Dispatcher"]);
    });

    for (const used of ["BaseStore", "Subscriber"]) {
      it(`has ${used} alone of the classic classes when only that is used`, async () => {
        assert.deepEqual(await classesIn({ lumenflux: `dispatcher, ${used}` }), ["Dispatcher", used].sort());
      });
    }

    it("has transactions only if they are used, and never the development checks", async () => {
      const [all, store] = await Promise.all(
        ["* as lumenflux", "{ registerStore as lumenflux }"].map((names) =>
          bundle(`import ${names} from "lumenflux"; console.log(lumenflux);`),
        ),
      );
      assert.match(all, /@transaction/);
      assert.doesNotMatch(store, /@transaction/);
      assert.doesNotMatch(all, /changed in place|\.warn\(/);
    });

    it("has no Dispatcher for a defined action or a transaction", async () => {
      assert.deepEqual(await classesIn({ lumenflux: "defineAction, registerStore, transaction" }), []);
    });

    it("has none of the classes, and no development check, for a store with an outbox", async () => {
      assert.deepEqual(await classesIn({ lumenflux: "registerStore", "lumenflux/outbox": "createOutbox" }), []);
      const code = await bundle('import * as outbox from "lumenflux/outbox"; console.log(outbox);');
      assert.match(code, /lumenflux-outbox/);
      assert.doesNotMatch(code, /impure-mutation|\.warn\(/);
    });

    it("keeps nothing of an unused entry point, but for the devtools, which define their element", async () => {
      for (const { specifier } of entryPoints) {
        const code = await bundle(`import "${specifier}";`);
        if (specifier === "lumenflux/devtools") assert.match(code, /lumen-devtools/);
        else assert.doesNotMatch(code, /Store "|subscribeTo|getSnapshot/, specifier);
      }
    });
  });
}
