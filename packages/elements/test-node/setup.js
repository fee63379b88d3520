import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { installed, root } from "../../../tools/paths.js";
import { serveFolder } from "../../../tools/static-server.js";

export const manifest = JSON.parse(await readFile(join(root, "package.json"), "utf8"));

export const fixture = (name) => join(import.meta.dirname, "fixtures", name);

/** A folder with these files, which is removed when the test ends. */
export async function createFolder(t, files = {}) {
  const folder = await mkdtemp(join(tmpdir(), "lumenflux-"));
  t.after(() => rm(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  return folder;
}

/** A project outside the repository in which only lumenflux and the named peers resolve. */
export async function createProject(t, peers, files) {
  const folder = await createFolder(t, { "package.json": '{ "type": "module" }', ...files });
  const entryFolders = Object.values(manifest.exports).map((entry) => entry.default?.replace(/\/dist\/.*/, "/dist"));
  for (const path of new Set(["package.json", "packages/common/dist", ...entryFolders.filter(Boolean)])) {
    await cp(join(root, path), join(folder, "node_modules/lumenflux", path), { recursive: true });
  }
  for (const peer of peers) await symlink(installed(peer), join(folder, "node_modules", peer), "junction");
  return folder;
}

/** Bundles a module's source for the browser. `inputs` lists the files that have code in the result. */
export async function bundle(contents, { resolveDir = root, loader = "js", ...options } = {}) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir, loader },
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    metafile: true,
    logLevel: "silent",
    ...options,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, input]) => input.bytesInOutput);
  return { code: outputFiles[0].text, inputs: inputs.map(([file]) => file) };
}

/** Opens a folder's `index.html`. `problems` collects the page's uncaught errors, and its errors and warnings. */
export async function openFolder(t, browser, folder) {
  const server = await serveFolder(folder);
  const page = await browser.newPage();
  t.after(() => page.close().then(server.close));
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => {
    const isProblem = ["error", "warning"].includes(message.type()) && !message.location().url.endsWith("favicon.ico");
    if (isProblem) problems.push(message.text());
  });
  await page.goto(server.url);
  return { page, problems };
}

/** Opens a page that runs this code. */
export async function openScript(t, browser, code, body = "") {
  const html = `<!doctype html><body>${body}<script type="module" src="main.js"></script>`;
  return openFolder(t, browser, await createFolder(t, { "index.html": html, "main.js": code }));
}
