// Packs a project as a Vite app. The library goes with it, so that the app runs on the very build that the preview did.
import { strToU8, zipSync } from "fflate";
import bundled from "virtual:lumenflux-playground/download";
import tsconfig from "../../examples/tsconfig.json" with { type: "json" };
import showElements from "../../download/show-elements.ts?raw";
import sheetsTypes from "../../download/stylesheets.d.ts?raw";
import sheetsConfig from "../../download/vite.config.js?raw";
import { addOnsOf } from "./add-ons.ts";
import { bodyOf, pageStyles } from "./imports.ts";
import { asBodyContent, tagsUsedIn } from "./markup.ts";
import { PAGE, isScript, isStyle, type Files } from "./project.ts";

export const FOLDER = "lumenflux-project";

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const tagOf = (name: string): string =>
  isStyle(name)
    ? `<link rel="stylesheet" href="/src/${name}" />`
    : `<script type="module" src="/src/${name}"></script>`;

const SHOW_ELEMENTS = "show-elements.ts";

const showElementsTag = (code: string): string => `<script type="module">
      import { showDefinedElements } from "/${SHOW_ELEMENTS}";
      showDefinedElements(${JSON.stringify(tagsUsedIn(code)).replaceAll("<", "\\u003c")});
    </script>`;

const page = (body: string, tags: string[]): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Lumenflux project</title>
    <style>
      :root {
        color-scheme: light dark;
        font-family: system-ui, sans-serif;
      }
    </style>
${tags.map((tag) => `    ${tag}`).join("\n")}
  </head>
  <body>
${body}
  </body>
</html>
`;

const readme = `# Lumenflux project

\`\`\`sh
npm install
npm run dev
\`\`\`

\`npm run build\` checks the types and writes \`dist/\`. \`vendor/lumenflux\` is the build of the library that the
playground ran.
`;

/** What a project with stylesheets needs, for their imports to mean what they do in the playground. */
const styleSupport: [path: string, text: string][] = [
  ["vite.config.js", sheetsConfig],
  ["stylesheets.d.ts", sheetsTypes],
];

const rangesOf = (...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, bundled.versions[name]!]));

/** @param code - The project's compiled code. Where there is no `index.html`, it tells which elements to show. */
export function zipProject(files: Files, code: string): Uint8Array<ArrayBuffer> {
  const addOns = addOnsOf(files);
  const sources = Object.keys(files).filter((name) => name !== PAGE);
  const manifest = {
    name: FOLDER,
    private: true,
    type: "module",
    scripts: {
      dev: "vite",
      build: sources.some(isScript) ? "tsc && vite build" : "vite build",
      preview: "vite preview",
    },
    dependencies: {
      ...rangesOf("@lit/context", "@lit/task", "lit", ...addOns.flatMap(({ packages }) => packages)),
      lumenflux: "file:vendor/lumenflux",
    },
    devDependencies: rangesOf(...addOns.flatMap(({ typePackages = [] }) => typePackages), "typescript", "vite"),
  };
  const modules = sources.filter((name) => isScript(name) && !name.endsWith(".d.ts"));
  const styled = sources.some(isStyle);
  const body = bodyOf(files);
  const tags = [
    ...(body === undefined ? [showElementsTag(code)] : []),
    ...[...pageStyles(files), ...modules].map(tagOf),
  ];
  const entries: [path: string, text: string][] = [
    ["README.md", readme],
    ["package.json", json(manifest)],
    ["tsconfig.json", json({ ...tsconfig, include: ["src", ...(styled ? ["stylesheets.d.ts"] : [])] })],
    ...(styled ? styleSupport : []),
    [PAGE, page(asBodyContent(body ?? ""), tags)],
    ...(body === undefined ? [[SHOW_ELEMENTS, showElements] satisfies [string, string]] : []),
    ...sources.map((name): [string, string] => [`src/${name}`, files[name]!]),
    ...Object.entries(bundled.library).map(([path, text]): [string, string] => [`vendor/lumenflux/${path}`, text]),
  ];
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [`${FOLDER}/${path}`, strToU8(text)])));
}
