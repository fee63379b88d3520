import assert from "node:assert/strict";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { eventually, linkTo, sees, siteFolder, tryCounter, useSite } from "./setup.js";

const open = useSite();

test("the first load is at most 3 MB gzipped", async (context) => {
  const playground = await open();
  await tryCounter(playground);
  // The rest of the editor loads when it is first used.
  await playground.tab("index.html").click();
  await eventually(() => playground.requests.some((url) => url.includes("/html.")), true);

  const paths = new Set(
    playground.requests.filter((url) => url.startsWith("http")).map((url) => new URL(url).pathname),
  );
  assert.ok(
    [...paths].some((path) => path.includes("/worker-")),
    "the TypeScript worker is counted",
  );
  assert.deepEqual(
    [...paths].filter((path) => /\/(react|signals|valibot|prettier)\./.test(path)),
    [],
  );
  const sizeOf = (path) => gzipSync(readFileSync(join(siteFolder, path.replace(/\/$/, "/index.html")))).length;
  const bytes = [...paths].reduce((sum, path) => sum + sizeOf(path), 0);
  context.diagnostic(`${bytes} bytes in ${paths.size} files`);
  assert.ok(bytes <= 3_000_000, `${bytes} bytes`);
});

test("the build ships one TypeScript worker", () => {
  const holdsCompiler = (file) => readFileSync(join(siteFolder, file), "utf8").includes("Unterminated_string_literal");
  assert.equal(globSync("**/*.js", { cwd: siteFolder }).filter(holdsCompiler).length, 1);
});

test("progress shows while the editor and then the compiler load", async () => {
  const [editor, compiler] = [Promise.withResolvers(), Promise.withResolvers()];
  async function prepare(page) {
    await page.context().route("**/workbench.*.js", (route) => editor.promise.then(() => route.continue()));
    await page.context().route("**/worker-*.js", (route) => compiler.promise.then(() => route.continue()));
  }
  const { page, types, running } = await open("", { prepare });
  await page.getByRole("progressbar", { name: "Loading the editor" }).waitFor();
  editor.resolve();
  await types.getByRole("progressbar", { name: "Starting TypeScript" }).waitFor();
  compiler.resolve();
  await running();
  assert.equal(await page.getByRole("progressbar").count(), 0);
});

for (const [part, pattern, message] of [
  ["editor", "**/workbench.*.js", "The editor could not be loaded"],
  ["compiler", "**/worker-*.js", "TypeScript failed. It did not load"],
]) {
  test(`a failed download of the ${part} gets a message`, async () => {
    const { page } = await open("", { prepare: (page) => page.context().route(pattern, (route) => route.abort()) });
    await sees(page.getByRole("alert"), message);
  });
}

test("a compiler that is stuck is replaced, and the next edit runs", async () => {
  const { page, output, write, running } = await open(linkTo({ "a.ts": "" }));
  await running();
  const compiler = page.workers().find((worker) => worker.url().includes("/worker-"));
  await compiler.evaluate(() => void setTimeout(Function("for (;;);")));
  await write("1;");
  await sees(page.getByRole("alert"), "It was stopped after 20 seconds");
  await write('console.log("recovered");');
  await sees(output, "recovered");
});
