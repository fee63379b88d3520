// npm scripts run on the pinned Node, so any other version has to be found on the machine.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

export const howToGetNode = (major) =>
  `No Node ${major} was found on PATH or under nvm. Set NODE${major}_PATH to its executable.`;

/** The path of an executable of this major version, if there is one. */
export function findNode(major) {
  const { [`NODE${major}_PATH`]: named, NVM_DIR = join(homedir(), ".nvm"), PATH = "" } = process.env;
  const isWanted = (path) => spawnSync(path, ["--version"], { encoding: "utf8" }).stdout?.startsWith(`v${major}.`);
  if (named) {
    if (!isWanted(named)) throw new Error(`NODE${major}_PATH is set to ${named}, which is not Node ${major}.`);
    return named;
  }
  const nvm = join(NVM_DIR, "versions/node");
  const managed = existsSync(nvm) ? readdirSync(nvm).map((version) => join(nvm, version, "bin")) : [];
  return [...PATH.split(delimiter), ...managed].map((folder) => join(folder, "node")).find(isWanted);
}
