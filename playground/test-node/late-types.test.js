import assert from "node:assert/strict";
import { test } from "node:test";
import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib.js";
import { Projects } from "../src/compiler/projects.ts";
import { valibotDeclarations } from "../vite/packages.js";

test("an import is found once its declarations have arrived, though the file was checked before", () => {
  const [root, file] = ["file:///project-1/", "file:///project-1/a.ts"];
  const texts = new Map([[file, 'export { string } from "valibot";']]);
  const projects = new Projects({ names: () => [file], read: (name) => libFileMap[name] ?? texts.get(name) });
  const countProblems = () => projects.serviceFor(root).getSemanticDiagnostics(file).length;
  assert.equal(countProblems(), 1);
  for (const [path, text] of Object.entries(valibotDeclarations())) texts.set(`file:///node_modules/${path}`, text);
  assert.equal(countProblems(), 0);
});
