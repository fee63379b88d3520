import { currentSite } from "../hot/reruns.js";

/**
 * Under Vite, the run of a module whose top-level code is making this call, and that module's file. Each hot update
 * gives the file a new run. Only a `development` entry point imports this.
 */
export function currentModuleRun(): { moduleRun: object; moduleFile: string } | undefined {
  const site = currentSite();
  return site && { moduleRun: site.run, moduleFile: site.run.file };
}
