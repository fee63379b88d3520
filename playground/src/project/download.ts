// Packs a project as a Vite app. The library goes with it, so that the app runs on the very build that the preview did.
import { strToU8, zipSync } from "fflate";
import bundled from "virtual:lumenflux-playground/download";
import tsconfig from "../../examples/tsconfig.json" with { type: "json" };
import { PAGE, type Files } from "./project.ts";

export const FOLDER = "lumenflux-project";

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const page = (body: string, modules: string[]): string => `<!doctype html>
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
${modules.map((name) => `    <script type="module" src="/src/${name}"></script>`).join("\n")}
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

/** @param body - The page's body, where the project has no `index.html`. */
export function zipProject(files: Files, body: string): Uint8Array<ArrayBuffer> {
  const { lit, "@lit/context": context, ...devDependencies } = bundled.versions;
  const sources = Object.keys(files).filter((name) => name !== PAGE);
  const manifest = {
    name: FOLDER,
    private: true,
    type: "module",
    scripts: { dev: "vite", build: "tsc && vite build", preview: "vite preview" },
    dependencies: { "@lit/context": context, lit, lumenflux: "file:vendor/lumenflux" },
    devDependencies,
  };
  const modules = sources.filter((name) => !name.endsWith(".d.ts"));
  const entries: [path: string, text: string][] = [
    ["README.md", readme],
    ["package.json", json(manifest)],
    ["tsconfig.json", json({ ...tsconfig, include: ["src"] })],
    [PAGE, page(files[PAGE] ?? body, modules)],
    ...sources.map((name): [string, string] => [`src/${name}`, files[name]!]),
    ...Object.entries(bundled.library).map(([path, text]): [string, string] => [`vendor/lumenflux/${path}`, text]),
  ];
  return zipSync(Object.fromEntries(entries.map(([path, text]) => [`${FOLDER}/${path}`, strToU8(text)])));
}
