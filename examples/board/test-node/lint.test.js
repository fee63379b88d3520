import assert from "node:assert/strict";
import { it } from "node:test";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { root } from "../../../tools/paths.js";

const eslint = new ESLint({ cwd: root, overrideConfig: typescript.configs.disableTypeChecked });

const mistakes = {
  "a cast": ["export const a = 1 as number;", "no-restricted-syntax"],
  "a cast in angle brackets": ["export const a = <number>1;", "no-restricted-syntax"],
  "a non-null assertion": ["export const a = [1][0]!;", "no-restricted-syntax"],
  "a definite assignment": ["export class A { a!: number; }", "no-restricted-syntax"],
  "an action string": ['board.dispatch("rename");', "no-restricted-syntax"],
  "a switched-off rule": ["export const a = 1 as number; // eslint-disable-line", "no-restricted-syntax"],
  any: ["export const a: any = 1;", "@typescript-eslint/no-explicit-any"],
  "a silenced error": ["// @ts-expect-error: for a reason\nexport {};", "@typescript-eslint/ban-ts-comment"],
};

for (const [mistake, [code, rule]] of Object.entries(mistakes)) {
  it(`ESLint refuses ${mistake} in the example`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath: "examples/board/src/main.ts" });
    assert.ok(messages.some(({ ruleId }) => ruleId === rule));
  });
}
