// The worker's compiler, in Node.
import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib.js";
import { createCompiler } from "../src/compiler/compiler.ts";
import { Projects } from "../src/compiler/projects.ts";
import { declarations, reactDeclarations, signalDeclarations, valibotDeclarations } from "../vite/packages.js";

const texts = new Map(
  Object.entries({ ...declarations(), ...reactDeclarations(), ...signalDeclarations(), ...valibotDeclarations() }).map(
    ([path, text]) => [`file:///node_modules/${path}`, text],
  ),
);
export const projects = new Projects({
  names: () => [...texts.keys()],
  read: (name) => libFileMap[name] ?? texts.get(name),
});
export const compiler = createCompiler(projects);

let count = 0;
export function compile(files) {
  const root = `file:///project-${++count}/`;
  for (const [name, text] of Object.entries(files)) texts.set(root + name, text);
  return { root, ...compiler.describe(root, Object.keys(files)), ...compiler.build(root, Object.keys(files)) };
}
