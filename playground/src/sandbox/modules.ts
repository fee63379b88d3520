import runtime from "virtual:lumenflux-playground/runtime";
import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";

/** The code of a program and of the library modules that it can reach, by specifier. */
export function modulesFor(program: Program): Promise<Record<string, string>> {
  const modules: Record<string, string> = {};
  const wanted = new Set(["lumenflux", "lumenflux/devtools/connect"]);
  const add = (specifier: string, { code, imports }: { code: string; imports: string[] }): void => {
    modules[specifier] = code;
    for (const imported of imports) wanted.add(imported);
  };
  for (const [name, module] of Object.entries(program.modules)) add(PROJECT_PREFIX + name, module);
  for (const specifier of wanted) {
    if (Object.hasOwn(runtime.modules, specifier)) add(specifier, runtime.modules[specifier]!);
  }
  return Promise.resolve(modules);
}
