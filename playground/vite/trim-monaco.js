// Leaves out of a build the parts of Monaco that the playground never uses. The first load has a budget of 3 MB.
import { libFileMap } from "monaco-editor/languages/features/typescript/lib/lib.js";

const unusedFeatures = [
  "codelens",
  "colorPicker",
  "diffEditor",
  "diffEditorBreadcrumbs",
  "floatingMenu",
  "gpu",
  "inlineCompletions",
  "inspectTokens",
  "semanticTokens",
  "stickyScroll",
  "structuralDiff",
];

/** The parts of the DOM that keep their descriptions. Those of all the rest would weigh 150 kB. */
const everyday = new RegExp(
  "^(interface (Abort\\w+|Console|CustomElementRegistry|(Custom|Keyboard|Submit)?Event|EventTarget|Document|Element|" +
    "FormData|HTML(Dialog|Form)?Element|Node|ParentNode|ShadowRoot|Storage)\\b|declare function)",
);

/** TypeScript's own declarations, in place of Monaco's module of them. */
function trimLibraries() {
  const dom = libFileMap["lib.dom.d.ts"].replace(/ *\/\*\*[^]*?\*\/\n/g, (comment, offset, all) => {
    const owner = comment.startsWith(" ") ? all.lastIndexOf("\ninterface ", offset) + 1 : offset + comment.length;
    if (everyday.test(all.slice(owner, owner + 50))) return comment.replace(/\[MDN Reference\]\(.*\)/, "");
    return comment.includes("@deprecated") ? "/** @deprecated */\n" : "";
  });
  // Code in the preview cannot start a worker.
  const kept = Object.entries({ ...libFileMap, "lib.dom.d.ts": dom }).filter(([name]) => !name.includes("webworker"));
  return `export const libFileMap = ${JSON.stringify(Object.fromEntries(kept))};`;
}

const cuts = [
  // The playground starts a worker of its own. Monaco's mention of the stock one would ship TypeScript twice.
  [/typescript\/workerManager\.js$/, /new Worker\(new URL\('ts\.worker\.js', import\.meta\.url\).*?\)/, "undefined"],
  [/typescript\/lib\/lib\.js$/, /^[^]*$/, trimLibraries],
  // Each of these two files imports every feature.
  [
    /(register\.all|internal\/common\/workers)\.js$/,
    new RegExp(`^import '.*/(${unusedFeatures.join("|")})/.*$`, "gm"),
    "",
  ],
];

export const trimMonaco = () => ({
  name: "lumenflux-playground:trim-monaco",
  apply: "build",
  transform: {
    order: "pre",
    filter: { id: { include: cuts.map(([file]) => new RegExp(`monaco-editor/.*${file.source}`)) } },
    handler(code, id) {
      const [, pattern, replacement] = cuts.find(([file]) => file.test(id));
      return { code: code.replace(pattern, replacement), map: null };
    },
  },
});
