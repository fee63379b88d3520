// Runs the commands of `npm test` on a site that has the repository's settings and nothing but planted files.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { it } from "node:test";
import { installed, root } from "../paths.js";
import { plan } from "../runner/steps.js";
import { run, temporaryFolder } from "./support/run.js";

const settings = [
  ...[".gitignore", ".prettierrc.json", ".prettierignore", "eslint.config.js", "package.json", "tsconfig.base.json"],
  ...["docs-site/package.json", "docs-site/tsconfig.json"],
];

const inFrontmatter = (code, markup = "<p>Tea</p>") => `---\n${code}\n---\n\n${markup}\n`;
const inScript = (code) => `<script>\n  ${code}\n</script>\n`;

const sound = `${inFrontmatter("const cups: number = 1;", "<p>{cups}</p>")}\n${inScript('document.title = "Tea";')}`;

const faults = {
  format: {
    "Frontmatter.astro": inFrontmatter("const   cups = 1"),
    "Markup.astro": "<p   class='tea'>Tea</p>\n",
  },
  lint: {
    "Frontmatter.astro": inFrontmatter("const unused = 1;"),
    "Markup.astro": '<p set:html="Tea">Coffee</p>\n',
    "Script.astro": inScript("debugger;"),
  },
  typecheck: {
    "Frontmatter.astro": inFrontmatter('const cups: number = "1";', "<p>{cups}</p>"),
    "Markup.astro": "<p>{cups}</p>\n",
    "Script.astro": inScript("document.title = 1;"),
    "module.ts": 'export const cups: number = "1";\n',
  },
};

for (const [step, files] of Object.entries(faults)) {
  it(`the ${step} step fails on each fault in an .astro file, and on no sound one`, async () => {
    const cwd = temporaryFolder();
    const source = join(cwd, "docs-site/src");
    mkdirSync(source, { recursive: true });
    for (const path of settings) cpSync(join(root, path), join(cwd, path));
    symlinkSync(installed(""), join(cwd, "node_modules"), "junction");
    const planted = { "Sound.astro": sound, ...files };
    for (const [name, text] of Object.entries(planted)) writeFileSync(join(source, name), text);

    const [{ command }] = plan(["quick"], [step])[0].jobs;
    const env = {
      ...process.env,
      PATH: installed(".bin") + delimiter + process.env.PATH,
      npm_config_local_prefix: cwd,
    };
    const { ok, output } = await run(command, [], { cwd, env, shell: true });
    assert.equal(ok, false, output);
    assert.deepEqual(
      Object.keys(planted).filter((name) => output.includes(name)),
      Object.keys(files),
      output,
    );
  });
}
