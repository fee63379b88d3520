// Compiles packages/*/src to packages/*/dist, one output file per source file.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { internalNames } from "./internal-names.js";
import { compilers, root } from "./paths.js";

const folders = readdirSync(join(root, "packages"))
  .map((name) => join(root, "packages", name))
  .filter((folder) => existsSync(join(folder, "src")));

const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []);

/** The compiler leaves the output of a deleted source file behind, where it would be published. */
function removeOrphans(folder) {
  for (const file of filesIn(join(folder, "dist"))) {
    const source = file.replace(/\.(js|js\.map|d\.ts)$/, ".ts");
    if (source !== file && !existsSync(join(folder, "src", source))) rmSync(join(folder, "dist", file));
  }
}

/** The licence texts of the packages that a bundle holds, as one comment. */
function licences(metafile) {
  const packages = Object.keys(metafile.inputs).map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const texts = [...new Set(packages)].filter(Boolean).map((folder) => {
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").pop()}\n\n${readFileSync(join(root, folder, file), "utf8")}`;
  });
  return `/*! Bundled:\n\n${texts.join("\n")}*/`;
}

/** A file in `src/vendor` re-exports a library, which is bundled in so that installing lumenflux brings nothing else. */
async function bundleVendored(folder, file) {
  const options = {
    absWorkingDir: root,
    entryPoints: [join(folder, "src/vendor", file)],
    outdir: join(folder, "dist/vendor"),
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["lit", "lit/*"],
    legalComments: "none",
    sourcemap: true,
  };
  const { metafile } = await build({ ...options, write: false, metafile: true });
  await build({ ...options, banner: { js: licences(metafile) } });
}

/**
 * By package, the files and folders whose declarations reach no user, no stored format and no other copy of the
 * library. One that describes another library's objects, as the devtools do React's, does not belong here.
 */
const privateSources = {
  common: ["paths"],
  core: [
    "engine",
    "focus/follow.ts",
    "focus/place.ts",
    "monitors/record.ts",
    "store/provenance.ts",
    "store/reservations.ts",
    "work/late-write.ts",
  ],
  devtools: [
    "diffs/list.ts",
    "diffs/opener.ts",
    "diffs/wording.ts",
    "panel/log.ts",
    "panel/model.ts",
    "recording/recorded-state.ts",
    "recording/recorder.ts",
    "recording/to-cycle.ts",
    "recording/traveller.ts",
    "redux/bridge.ts",
    "redux/monitor.ts",
    "redux/timeline.ts",
    "trace/encode.ts",
    "trace/value-table.ts",
    "values/capture.ts",
    "values/extent.ts",
    "values/inspect.ts",
    "wiring/audience.ts",
    "wiring/outline.ts",
    "wiring/surveyor.ts",
  ],
  elements: ["binding.ts", "consumer.ts", "selection.ts", "surroundings.ts", "sweeper.ts"],
  extensions: [
    "changes",
    "effects/call-groups.ts",
    "effects/resets.ts",
    "effects/runner.ts",
    "history/commands.ts",
    "history/rejections.ts",
    "history/timeline.ts",
    "optimistic",
    "outbox/checks.ts",
    "outbox/sender.ts",
    "outbox/session.ts",
    "outbox/storage/saved-queue.ts",
    "outbox/storage/tabs.ts",
    "outbox/views.ts",
    "outbox/waiting.ts",
    "persist/machine",
    "persist/maybe-async.ts",
    "persist/storages/backend.ts",
    "persist/tabs",
    "persist/settings.ts",
    "persist/warnings/checks.ts",
  ],
};

const privatePaths = [
  ...Object.entries(privateSources).flatMap(([name, paths]) =>
    paths.map((path) => join(root, "packages", name, "src", path)),
  ),
  // The other packages import these built files.
  join(root, "packages/common/dist/paths"),
];

const sourcesOf = (folder) =>
  filesIn(join(folder, "src"))
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(folder, "src", file));

/**
 * Compiles the packages with their private property names shortened, which a user's minifier cannot know is safe.
 * Source maps lead a debugger back to the names in the source.
 */
async function shortenNames() {
  const [common, core] = [join(root, "packages/common"), join(root, "packages/core")];
  const packages = [common, ...folders.filter((folder) => folder !== common)];
  // Outside the core, `@internal` only hides a member from users, such as an element's `render`, which Lit calls.
  const names = internalNames(packages.map(sourcesOf), { privatePaths, taggedPath: core });
  /** The packages share no private name but those of `common`. */
  let commonCache = {};
  for (const [index, folder] of packages.entries()) {
    if (!names[index].length) continue;
    const mangleProps = new RegExp(`^(${names[index].join("|")})$`);
    // With a cache, a property gets the same name in every file.
    let mangleCache = commonCache;
    if (folder === core) {
      // In a minified bundle, the most frequent names get the shortest ones, of the letters that compress best.
      const store = { entryPoints: [join(core, "src/register-store.ts")], bundle: true, minify: true, write: false };
      ({ mangleCache } = await build({ ...store, mangleProps, mangleCache }));
    }
    ({ mangleCache } = await build({
      entryPoints: sourcesOf(folder),
      outdir: join(folder, "dist"),
      format: "esm",
      // The default platform would replace `process.env.NODE_ENV`, which the library has to read where it runs.
      platform: "neutral",
      target: "es2022",
      sourcemap: true,
      mangleProps,
      mangleCache,
    }));
    if (folder === common) commonCache = mangleCache;
  }
}

folders.forEach(removeOrphans);
const { status } = spawnSync(process.execPath, [compilers[7], "--build"], { cwd: root, stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
await shortenNames();
for (const folder of folders) {
  for (const file of filesIn(join(folder, "src/vendor"))) await bundleVendored(folder, file);
}
