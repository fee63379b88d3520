// Fails if the built declarations differ from tools/public-api.txt. With --update, rewrites that file.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { describeApi } from "./describe-api.js";
import { entryPoints } from "./entry-points.js";
import { root } from "./paths.js";

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;
const snapshot = join(root, "tools/public-api.txt");
const api = describeApi(entryPoints, join(root, "packages"));

if (update) {
  writeFileSync(snapshot, api);
  console.log("Updated tools/public-api.txt.");
} else if (api === readFileSync(snapshot, "utf8")) {
  console.log("The public API matches tools/public-api.txt.");
} else {
  spawnSync("git", ["--no-pager", "diff", "--no-index", snapshot, "-"], { input: api, stdio: ["pipe", 1, 2] });
  console.error("\nThe public API differs from tools/public-api.txt. If that is meant: npm run update-api -w tools");
  process.exitCode = 1;
}
