import { isScript } from "../project/project.ts";
import { PROJECT_PREFIX, type Program } from "./model.ts";

/** What remains of a program without the faulty files and all that import them, if any code does. */
export function leaveOut({ modules, entries, sites }: Program, faulty: string[]): Program | undefined {
  const broken = new Set(faulty);
  for (const file of broken) {
    for (const [name, { imports }] of Object.entries(modules)) {
      if (imports.includes(PROJECT_PREFIX + file)) broken.add(name);
    }
  }
  const sound = entries.filter((name) => !broken.has(name));
  if (!sound.some(isScript)) return undefined;
  const kept = Object.entries(modules).filter(([name]) => !broken.has(name));
  return { modules: Object.fromEntries(kept), entries: sound, sites, broken: [...broken] };
}
