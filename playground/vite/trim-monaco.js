// Leaves out of a build the parts of Monaco that the playground never uses. The first load has a budget of 3 MB.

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

const cuts = [
  // The playground starts a worker of its own. Monaco's mention of the stock one would ship TypeScript twice.
  [/typescript\/workerManager\.js$/, /new Worker\(new URL\('ts\.worker\.js', import\.meta\.url\).*?\)/, "undefined"],
  // Code in the preview cannot start a worker.
  [/typescript\/lib\/lib\.js$/, /^libFileMap\["lib\.webworker\..*$/gm, ""],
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
