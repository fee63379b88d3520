// npm scripts run on the pinned Node, so the oldest supported one has to be found on the machine.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const isNode20 = (path) => spawnSync(path, ["--version"], { encoding: "utf8" }).stdout?.startsWith("v20.");

export const howToGetNode20 = "No Node 20 was found on PATH or under nvm. Set NODE20_PATH to its executable.";

/** The path of a Node 20 executable, if there is one. */
export function findNode20() {
  const { NODE20_PATH, NVM_DIR = join(homedir(), ".nvm"), PATH = "" } = process.env;
  if (NODE20_PATH) {
    if (!isNode20(NODE20_PATH)) throw new Error(`NODE20_PATH is set to ${NODE20_PATH}, which is not Node 20.`);
    return NODE20_PATH;
  }
  const nvm = join(NVM_DIR, "versions/node");
  const managed = existsSync(nvm) ? readdirSync(nvm).map((version) => join(nvm, version, "bin")) : [];
  return [...PATH.split(delimiter), ...managed].map((folder) => join(folder, "node")).find(isNode20);
}
