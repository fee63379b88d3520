// Monaco's TypeScript grammar, extended to colour the inside of Lit's html and css templates, and JSX.
import type { languages } from "monaco-editor/editor";
import { language } from "monaco-editor/languages/definitions/typescript/typescript.js";

type Rule = languages.IMonarchLanguageRule;

/** A backtick ends the template from any of its states, so they replace each other on the stack. */
const inTemplate = (...rules: Rule[]): Rule[] => [
  [/\$\{/, "delimiter.bracket", "@bracketCounting"],
  [/\\./, "string.escape"],
  [/`/, "string", "@pop"],
  ...rules,
];

export const grammar: languages.IMonarchLanguage = {
  ...language,
  tokenizer: {
    ...language.tokenizer,
    common: [
      [/(html|svg)(`)/, ["identifier", { token: "string", next: "@markup" }]],
      [/(css)(`)/, ["identifier", { token: "string", next: "@styles" }]],
      // A type argument has no space before its "<", and a comparison has one after it.
      [/(\s+|[(>])(<[a-zA-Z][\w.-]*)(?=[\s>/]|$)(?!\s+extends|>\()/, ["", "tag"]],
      [/(<\/[\w.-]*)(>)/, ["tag", ""]],
      ...language.tokenizer.common!,
    ],
    markup: inTemplate([/<!--.*?-->/, "comment"], [/<\/?[\w-]+/, { token: "tag", switchTo: "@tag" }]),
    tag: inTemplate(
      [/\/?>/, { token: "tag", switchTo: "@markup" }],
      [/"/, { token: "attribute.value", switchTo: "@value" }],
      [/[\x40.?]?[\w:-]+/, "attribute.name"],
    ),
    value: inTemplate([/"/, { token: "attribute.value", switchTo: "@tag" }], [/./, "attribute.value"]),
    styles: inTemplate(
      [/\/\*.*?\*\//, "comment"],
      [/[^\s{};`$][^{};`$]*(?=\{)/, "tag"],
      [/[\w-]+(?=\s*:)/, "attribute.name"],
      [/#[\da-fA-F]+|-?\.?\d[\w.%]*/, "number"],
      [/[\w-]+/, "attribute.value"],
    ),
  },
};

/** Monaco's own support for JSON brings a worker with it. */
export const jsonGrammar: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      [/"(?:[^"\\]|\\.)*"(?=\s*:)/, "tag"],
      [/"(?:[^"\\]|\\.)*"/, "string"],
      [/-?\d[\d.eE+-]*/, "number"],
      [/true|false|null/, "keyword"],
    ],
  },
};
