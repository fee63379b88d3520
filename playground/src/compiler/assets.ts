// Stylesheets and JSON, as modules that the sandbox can import and as declarations that the checker can read.
import { INLINE, pageStyles } from "../project/imports.ts";
import { isData, isStyle, messageOf, type Files } from "../project/project.ts";
import type { CompiledModule, Problem } from "./model.ts";

const NO_MAP = JSON.stringify({ version: 3, sources: [], names: [], mappings: "" });

const moduleOf = (...lines: string[]): CompiledModule => ({ code: lines.join("\n"), map: NO_MAP, imports: [] });

/** The declarations of a stylesheet, under the names where TypeScript looks for them. */
export const declareStyle = (name: string): [name: string, text: string][] => [
  [name.replace(/\.css$/, ".d.css.ts"), "declare const sheet: CSSStyleSheet;\nexport default sheet;\n"],
  [`${name}${INLINE}.d.ts`, "declare const text: string;\nexport default text;\n"],
];

/** TypeScript allows comments and trailing commas in JSON, so the browser's parser has the last word. */
export function findJsonError(file: string, text: string): Problem | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    const message = messageOf(error).replace(/\s+/g, " ");
    // Each engine words it differently, and Chromium gives no place for a comma too many in a list.
    const [, line, column] = /line (\d+) column (\d+)/.exec(message) ?? [];
    const before = text.slice(0, Math.max(text.search(/,\s*[\],]/), 0)).split("\n");
    const place = { file, line: Number(line ?? before.length), column: Number(column ?? before.at(-1)!.length + 1) };
    const advice = "This is not valid JSON, which has double quotes, no comments and no comma after a last item.";
    const end = { endLine: place.line, endColumn: place.column + 1 };
    return { ...place, ...end, message, advice, syntax: true };
  }
}

/** As under a bundler, each key of an object is a named export too. */
function dataModule(text: string): CompiledModule {
  const value: unknown = JSON.parse(text);
  const keys = Object.keys(Object(value) as object).filter((key) => /^(?!default$)[\p{L}$_][\p{L}\d$_]*$/u.test(key));
  return moduleOf(
    `const data = JSON.parse(${JSON.stringify(text)});`,
    "export default data;",
    ...keys.map((key, index) => `const key${index} = data.${key}; export { key${index} as "${key}" };`),
  );
}

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** A constructed stylesheet drops each `@import`, and only the browser's own console would say so. */
function importWarning(name: string, text: string): string {
  if (!/@import\b/i.test(text.replace(COMMENT_OR_STRING, ""))) return "";
  return `console.warn(${JSON.stringify(`The preview follows no @import, so ${name} applies without it.`)});`;
}

/** The modules of the named files that are no scripts, and the names of those that have to run unasked. */
export function emitAssets(
  files: Files,
  names: string[],
): { modules: Record<string, CompiledModule>; entries: string[] } {
  const entries = pageStyles(files);
  const modules: Record<string, CompiledModule> = {};
  for (const name of names.filter(isData)) modules[name] = dataModule(files[name]!);
  for (const name of names.filter(isStyle)) {
    const text = JSON.stringify(files[name]);
    modules[name + INLINE] = moduleOf(`export default ${text};`);
    modules[name] = moduleOf(
      `const sheet = new CSSStyleSheet(); sheet.replaceSync(${text}); export default sheet;`,
      entries.includes(name) ? "document.adoptedStyleSheets.push(sheet);" : "",
      importWarning(name, files[name]!),
    );
  }
  return { modules, entries };
}
