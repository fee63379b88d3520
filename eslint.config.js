import js from "@eslint/js";
import astro from "eslint-plugin-astro";
import lit from "eslint-plugin-lit";
import wc from "eslint-plugin-wc";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/dist/", "**/.astro/", "**/.cache/", "coverage/", "**/fixtures/releases/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  lit.configs["flat/recommended"],
  wc.configs["flat/recommended"],
  astro.configs.recommended,
  // The type checker finds undefined names in these, as it does in a .ts file.
  { ...typescript.configs.eslintRecommended, files: ["**/*.astro"] },
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }] },
  },
  {
    files: ["packages/*/src/**/*.ts", "playground/src/**/*.ts", "docs-site/src/**/*.ts"],
    // A <script> is linted as a file inside its .astro file, which no tsconfig.json can list.
    ignores: ["**/*.astro/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // What a user threw is passed on as it is.
      "@typescript-eslint/prefer-promise-reject-errors": "off",
      // Lit calls a template's listeners with the host as `this`.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  {
    // People copy the examples, which show that every type is inferred.
    files: ["examples/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    linterOptions: { noInlineConfig: true },
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "TSAsExpression, TSTypeAssertion, TSNonNullExpression, [definite=true]", message: "Use no cast." },
        {
          selector: "CallExpression[callee.property.name='dispatch']",
          message: "Send an action through its helper, not by a string.",
        },
      ],
      "@typescript-eslint/ban-ts-comment": ["error", { "ts-expect-error": true }],
      "@typescript-eslint/unbound-method": "off",
    },
  },
  {
    files: ["**/test/**", "**/test-types/**"],
    languageOptions: { globals: globals.mocha },
    // Chai's `expect(x).to.be.true` and a type test's bare expression are both assertions.
    rules: { "@typescript-eslint/no-unused-expressions": "off" },
  },
);
