import { describe, it } from "node:test";
import { installed } from "../paths.js";
import { pack } from "./support/install.js";
import { describeInstalledFrom } from "./support/packaging.js";
import { outputOf } from "./support/run.js";

const tarball = await pack();

describe("the tarball", () => {
  const check = (program, ...words) => outputOf(process.execPath, [installed(`.bin/${program}`), ...words]);

  it("passes publint, warnings included", () => check("publint", "run", tarball, "--strict"));
  it("passes @arethetypeswrong/cli under every resolution, node10 included, but for being ES modules only", () =>
    check("attw", tarball, "--profile", "strict", "--ignore-rules", "cjs-resolves-to-esm"));
});

describeInstalledFrom("npm pack", () => tarball);
