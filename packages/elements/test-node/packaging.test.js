import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { compilers } from "../../../tools/paths.js";
import { bundle, createProject, manifest } from "./setup.js";

function runNode(cwd, ...parameters) {
  const { status, stdout, stderr } = spawnSync(process.execPath, parameters, { cwd, encoding: "utf8" });
  return { status, output: stdout + stderr };
}
const runModule = (cwd, source) => runNode(cwd, "--input-type=module", "--eval", source);
const clean = { status: 0, output: "" };

test("every entry point imports in Node, with no DOM and without @lit/context", async (t) => {
  const project = await createProject(t, ["lit", "react", "signal-polyfill"]);
  const entries = Object.keys(manifest.exports).filter((entry) => entry !== "./package.json");
  assert.ok(entries.includes("./lit"));
  for (const entry of entries) assert.deepEqual(runModule(project, `import "lumenflux${entry.slice(1)}";`), clean);
  assert.match(runModule(project, 'import "@lit/context";').output, /ERR_MODULE_NOT_FOUND/);
});

test("all of lumenflux/lit bundles with only lit installed", async (t) => {
  const resolveDir = await createProject(t, ["lit"]);
  const { inputs } = await bundle('export * from "lumenflux/lit";', { resolveDir });
  assert.ok(inputs.some((file) => file.endsWith("scoped.js")));
});

test("lumenflux/vanilla runs and has types with no peer installed", async (t) => {
  const project = await createProject(t, [], {
    "main.ts": `
      import { registerStore } from "lumenflux";
      import { ControllerHost, StoreController } from "lumenflux/vanilla";
      const counter = registerStore({ init: () => 0, actions: {} });
      export class View extends ControllerHost(HTMLElement) {
        count: number = new StoreController(this, counter).value;
      }`,
  });
  assert.deepEqual(runModule(project, 'import "lumenflux/vanilla";'), clean);
  assert.match(runModule(project, 'import "lit";').output, /ERR_MODULE_NOT_FOUND/);
  const options = "--strict --declaration --emitDeclarationOnly --module nodenext --target es2022".split(" ");
  assert.deepEqual(runNode(project, compilers[7], ...options, "main.ts"), clean);
});

test("a bundle holds scoping, watch and the plain-element host only if it uses them", async () => {
  async function filesOf(entry, imports) {
    const source = `export { registerStore } from "lumenflux"; export { ${imports} } from "lumenflux/${entry}";`;
    const { inputs } = await bundle(source, { minify: true });
    const optional = inputs.filter((file) => /elements\/dist|lit-html|core\/dist\/(scope|dispatcher)\.js/.test(file));
    return optional.map((file) => file.split("/").pop()).sort();
  }
  const names = (list) => list.split(" ").map((name) => `${name}.js`);
  const controller = names("alike binding empty-text errors events selection server-markup store-controller");
  assert.deepEqual(await filesOf("lit", "StoreController"), controller);
  assert.deepEqual(
    await filesOf("vanilla", "StoreController, ControllerHost"),
    [...controller, "controller-host.js"].sort(),
  );
  assert.ok(!(await filesOf("lit", "watch")).includes("context.js"));
  assert.deepEqual(
    await filesOf("lit", "scoped"),
    names("consumer context dispatcher errors scoped server-scope surroundings"),
  );
});
