// Packs a project as a Vite app. The library goes with it, so that the app runs on the very build that the preview did.
import { strToU8, zipSync } from "fflate";
import bundled from "virtual:lumenflux-playground/download";
import tsconfig from "../../examples/tsconfig.json" with { type: "json" };
import sheetsTypes from "../../download/stylesheets.d.ts?raw";
import sheetsConfig from "../../download/vite.config.js?raw";
import { bodyOf, pageStyles, usesReact } from "./imports.ts";
import { PAGE, isScript, isStyle, type Files } from "./project.ts";

export const FOLDER = "lumenflux-project";

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const tagOf = (name: string): string =>
  isStyle(name)
    ? `<link rel="stylesheet" href="/src/${name}" />`
    : `<script type="module" src="/src/${name}"></script>`;

const page = (body: string, entries: string[]): string => `<!doctype html>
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
${entries.map((name) => `    ${tagOf(name)}`).join("\n")}
  </head>
  <body>
${body.trimEnd()}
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

/** @param body - The page's body, where the project has no `index.html`. */
export function zipProject(files: Files, body: string): Uint8Array<ArrayBuffer> {
  const react = usesReact(files) ? ["react", "react-dom"] : [];
  const sources = Object.keys(files).filter((name) => name !== PAGE);
  const manifest = {
    name: FOLDER,
    private: true,
    type: "module",
    scripts: { dev: "vite", build: "tsc && vite build", preview: "vite preview" },
    dependencies: { ...rangesOf("@lit/context", "@lit/task", "lit", ...react), lumenflux: "file:vendor/lumenflux" },
    devDependencies: rangesOf(...react.map((name) => `@types/${name}`), "typescript", "vite"),
  };
  const modules = sources.filter((name) => isScript(name) && !name.endsWith(".d.ts"));
  const styled = sources.some(isStyle);
  const entries: [path: string, text: string][] = [
    ["README.md", readme],
    ["package.json", json(manifest)],
    ["tsconfig.json", json({ ...tsconfig, include: ["src", ...(styled ? ["stylesheets.d.ts"] : [])] })],
    ...(styled ? styleSupport : []),
    [PAGE, page(bodyOf(files) ?? body, [...pageStyles(files), ...modules])],
    ...sources.map((name): [string, string] => [`src/${name}`, files[name]!]),
    ...Object.entries(bundled.library).map(([path, text]): [string, string] => [`vendor/lumenflux/${path}`, text]),
  ];
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [`${FOLDER}/${path}`, strToU8(text)])));
}
