// What a frame starts with: its document, and the code of a run.
import runtime from "virtual:lumenflux-playground/runtime";
import { PROJECT_PREFIX, type Program } from "../compiler/model.ts";

const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  "img-src data: blob:",
  "media-src data: blob:",
  "font-src data:",
  "connect-src data: blob:",
  "worker-src 'none'",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

export const frameDocument = `<!doctype html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<title>Preview</title>
<style>
  body { margin: 16px; font: 15px/1.5 system-ui, sans-serif; }
  body:empty::before { content: "No element to show. Try the stores under Controls."; font-size: 13px; opacity: 0.7; }
</style>
<script>${runtime.script}</script>
<body></body></html>`;

let restricted = false;

/** A frame's own policy cannot keep it from navigating itself to another host. Only the page's policy can. */
export function restrictFrames(): void {
  if (restricted) return;
  restricted = true;
  const properties = { httpEquiv: "Content-Security-Policy", content: "frame-src 'self'" };
  document.head.append(Object.assign(document.createElement("meta"), properties));
}

/** The code of a program and of the library modules that it can reach, by specifier. */
export function modulesFor(program: Program): Record<string, string> {
  const modules: Record<string, string> = {};
  const wanted = new Set(["lumenflux", "lumenflux/devtools/connect"]);
  const add = (specifier: string, { code, imports }: { code: string; imports: string[] }): void => {
    modules[specifier] = code;
    for (const imported of imports) wanted.add(imported);
  };
  for (const [name, module] of Object.entries(program.modules)) add(PROJECT_PREFIX + name, module);
  for (const specifier of wanted) {
    if (Object.hasOwn(runtime.modules, specifier)) add(specifier, runtime.modules[specifier]!);
  }
  return modules;
}
