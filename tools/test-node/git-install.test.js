import { publishToGit } from "./support/install.js";
import { describeInstalledFrom } from "./support/packaging.js";

describeInstalledFrom("a git URL", publishToGit);
