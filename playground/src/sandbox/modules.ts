import runtime from "virtual:lumenflux-playground/runtime";
import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";
import { notLoaded } from "../project/project.ts";

/** Only what nearly every project imports is in the first load. */
const parts = {
  first: () => Promise.resolve({ default: runtime.modules }),
  more: () => import("virtual:lumenflux-playground/modules/more"),
  react: () => import("virtual:lumenflux-playground/modules/react"),
  signals: () => import("virtual:lumenflux-playground/modules/signals"),
  valibot: () => import("virtual:lumenflux-playground/modules/valibot"),
  devtools: () => import("virtual:lumenflux-playground/modules/devtools"),
};

/** The code of a program and of the library modules that it can reach, by specifier. */
export async function modulesFor(program: Program): Promise<Record<string, string>> {
  const modules: Record<string, string> = {};
  const wanted = new Set(["lumenflux", "lumenflux/devtools/connect"]);
  const add = (specifier: string, { code, imports }: { code: string; imports: string[] }): void => {
    modules[specifier] = code;
    for (const imported of imports) wanted.add(imported);
  };
  for (const [name, module] of Object.entries(program.modules)) add(PROJECT_PREFIX + name, module);
  for (const specifier of wanted) {
    if (!Object.hasOwn(runtime.partOf, specifier)) continue;
    const part = await parts[runtime.partOf[specifier]!]().catch(notLoaded(`"${specifier}"`));
    add(specifier, part.default[specifier]!);
  }
  return modules;
}
