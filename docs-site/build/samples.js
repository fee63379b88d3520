// Finds the code samples in Markdown, and the files that each needs to stand on its own.
import { markdownToMdast } from "satteri";

const extensions = { ts: "ts", typescript: "ts", tsx: "tsx", js: "js", javascript: "js", mjs: "js", jsx: "jsx" };

/** Every node of a Markdown tree, in document order. */
export const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)];

/** Every fenced block of a document. `name` is its title, if that is a file name. */
export function fencesIn(markdown) {
  return nodesIn(markdownToMdast(markdown))
    .filter((node) => node.type === "code")
    .map(({ lang, meta, value, position }) => ({
      extension: Object.hasOwn(extensions, lang) ? extensions[lang] : undefined,
      name: /\btitle="([\w./-]+\.\w+)"/.exec(meta)?.[1],
      continues: /\bcontinues="([\w/-]+)"/.exec(meta)?.[1],
      runnable: /(^|\s)playground(\s|$)/.test(meta?.replace(/"[^"]*"/g, "")),
      code: `${value}\n`,
      line: position.start.line,
    }));
}

const stem = (name) => name?.replace(/\.[jt]sx?$/, "");

export const fileNameOf = (fence) => fence.name ?? `main.${fence.extension}`;

/** A page may show a file twice as it grows: a sample gets the last one above it, or else the first below. */
function nearest(candidates, sample) {
  return candidates.findLast(({ line }) => line < sample.line) ?? candidates[0];
}

/** A sample with the titled fences that it imports, directly or not, by file name. */
export function filesOf(sample, fences) {
  const needed = new Map([[stem(fileNameOf(sample)), sample]]);
  for (const { code } of needed.values()) {
    for (const [, imported] of code.matchAll(/\b(?:from|import)\s*\(?["']\.\/([^"']+)["']/g)) {
      const candidates = fences.filter(({ name }) => stem(name) === stem(imported));
      if (candidates.length && !needed.has(stem(imported))) needed.set(stem(imported), nearest(candidates, sample));
    }
  }
  return Object.fromEntries([...needed.values()].map((fence) => [fileNameOf(fence), fence.code]));
}

/** The playground project of a sample. It gets the page's closest `index.html` that shows one of its elements. */
export function projectOf(sample, fences) {
  const modules = Object.entries(filesOf(sample, fences));
  const files = Object.fromEntries(modules.map(([name, code]) => [`${stem(name)}.ts`, code]));
  const code = Object.values(files).join("");
  const showsElement = (html) => [...html.matchAll(/<(\w+-[\w-]+)/g)].some(([, tag]) => code.includes(`"${tag}"`));
  const [page] = fences
    .filter((fence) => fence.name === "index.html" && showsElement(fence.code))
    .sort((a, b) => Math.abs(a.line - sample.line) - Math.abs(b.line - sample.line));
  return { files: page ? { ...files, "index.html": page.code } : files };
}
