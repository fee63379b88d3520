// How the files of a project name each other. It goes by the text, so it needs no compiler and survives syntax errors.
import { PAGE, isScript, isStyle, type Files } from "./project.ts";

/** After the name of a stylesheet, asks for its text. The spelling is Vite's. */
export const INLINE = "?inline";

const IMPORT = /(\b(?:from|import|module)\s*(?:\(\s*)?["'`])(\.\.?(?:\/[^"'`\n?]*)?)(?=[?"'`])/g;
const STYLE_LINK = /(<link\b[^<>]*?\bhref\s*=\s*["']?)([^"'\s<>]+)([^<>]*>)/gi;

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

const pathOf = (specifier: string, importer: string): string =>
  new URL(specifier, `file:///${importer}`).pathname.slice(1);

/** The name of the file that a relative import means, whether or not there is one. */
export function resolveImport(specifier: string, importer: string, files: Files): string {
  const path = pathOf(specifier, importer);
  const stems = [path.replace(/\.jsx?$/, ""), path.replace(/\/?$/, "/index").replace(/^\//, "")];
  const candidates = stems.flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`, `${stem}.d.ts`]);
  return [path, ...candidates].find((name) => Object.hasOwn(files, name)) ?? path;
}

/** How `importer` writes an import of `name`. */
export function specifierOf(name: string, importer: string): string {
  const [folders, parts] = [importer.split("/").slice(0, -1), name.split("/")];
  while (folders.length && parts.length > 1 && folders[0] === parts[0])
    [folders, parts].forEach((each) => each.shift());
  return ("../".repeat(folders.length) || "./") + parts.join("/").replace(/(\.d)?\.tsx?$/, ".js");
}

/** The new text of each file whose imports have to change when `from` is renamed, by its present name. */
export function followRename(files: Files, from: string, to: string): Files {
  const renamed = (name: string): string => (name === from ? to : name);
  const after = Object.fromEntries(Object.entries(files).map(([name, text]) => [renamed(name), text]));

  const inScript = (name: string, text: string): string =>
    text.replace(IMPORT, (whole, lead: string, specifier: string) => {
      const target = resolveImport(specifier, name, files);
      if (!Object.hasOwn(files, target) || resolveImport(specifier, renamed(name), after) === renamed(target)) {
        return whole;
      }
      const moved = specifierOf(renamed(target), renamed(name));
      return lead + (/\.(jsx?|tsx?|css|json)$/.test(specifier) ? moved : moved.replace(/\.js$/, ""));
    });
  const inPage = (text: string): string =>
    text.replace(STYLE_LINK, (whole, lead: string, href: string, rest: string) =>
      linkedFile(href) === from ? lead + to + rest : whole,
    );

  const texts = Object.entries(files).map(([name, text]): [string, string] => [
    name,
    isScript(name) ? inScript(name, text) : name === PAGE ? inPage(text) : text,
  ]);
  return Object.fromEntries(texts.filter(([name, text]) => text !== files[name]));
}

const linkedFile = (href: string): string => href.replace(/^\.?\//, "");

/** The stylesheets that apply to the page: all but those that the project only ever imports as a value. */
export function pageStyles(files: Files): string[] {
  const [values, applied] = [new Set<string>(), new Set<string>()];
  for (const name of Object.keys(files).filter(isScript)) {
    for (const [, lead, specifier] of files[name]!.replace(/^[ \t]*\/\/.*/gm, "").matchAll(IMPORT)) {
      (/^import\s*["']/.test(lead!) ? applied : values).add(pathOf(specifier!, name));
    }
  }
  for (const [, , href] of (files[PAGE] ?? "").matchAll(STYLE_LINK)) applied.add(linkedFile(href!));
  return Object.keys(files).filter((name) => isStyle(name) && (applied.has(name) || !values.has(name)));
}

/** The project's page, without its links to the project's stylesheets, which apply by other means. */
export const bodyOf = (files: Files): string | undefined =>
  files[PAGE]?.replace(STYLE_LINK, (whole, _lead, href: string) =>
    Object.hasOwn(files, linkedFile(href)) ? "" : whole,
  );
