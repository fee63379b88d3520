// Makes the default export of a .css file a CSSStyleSheet, as it is in the playground.
// The stylesheets of the page itself are linked from index.html.
const PREFIX = "\0sheet:";

const sheets = {
  name: "sheets",
  enforce: "pre",
  async resolveId(source, importer) {
    if (!/^\..*\.css$/.test(source) || !/\.tsx?$/.test(importer ?? "")) return null;
    const file = await this.resolve(source, importer);
    return file && `${PREFIX}${file.id}.js`;
  },
  load(id) {
    if (!id.startsWith(PREFIX)) return null;
    const file = id.slice(PREFIX.length, -".js".length);
    return `import text from ${JSON.stringify(`${file}?inline`)};
const sheet = new CSSStyleSheet();
sheet.replaceSync(text);
export default sheet;`;
  },
};

export default { plugins: [sheets] };
