// The API reference as Markdown: an index, and one page for each import.
import { slug as anchorOf } from "github-slugger";
import { headOf, isClass, isType, memberSignatures, signatureOf } from "./signatures.js";

const join = (...blocks) => blocks.flat(Infinity).filter(Boolean).join("\n\n");
const fence = (code) => `\`\`\`ts\n${code}\n\`\`\``;
const inline = (code) => (code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``);
const text = (parts) => parts.map((part) => (part.kind === "inline-tag" ? inline(part.text) : part.text)).join("");
const page = (title, description, ...blocks) =>
  join(`---\ntitle: ${JSON.stringify(title)}\ndescription: ${JSON.stringify(description)}\n---`, blocks) + "\n";

/** What the JSDoc of an item or a member says. */
function prose({ comments, signatures }) {
  const parameters = signatures.flatMap((signature) => signature.parameters ?? []).filter(({ comment }) => comment);
  const tagged = (tag) => comments.flatMap((comment) => comment.getTags(tag)).map(({ content }) => text(content));
  const notes = parameters.map(({ name, comment }) => `- **${name}:** ${text(comment.summary)}`);
  const paragraphs = [
    ...comments.map(({ summary }) => text(summary)),
    [...new Set(notes)].join("\n"),
    ...tagged("@returns").map((note) => `**Returns:** ${note}`),
    ...tagged("@throws").map((note) => `**Throws:** ${note}`),
    ...tagged("@example").map((example) => example.replace(/^```(\w+)$/m, '```$1 title="Example"')),
  ];
  return [...new Set(paragraphs)];
}

const isDocumented = (item) => item.members.some((member) => prose(member).some(Boolean));

function memberList({ members }) {
  const entries = members.filter((member) => member.nodes.length && memberSignatures(member)[0] !== "constructor()");
  const describe = (member) => [`<dt>`, memberSignatures(member).map(inline), `</dt><dd>`, prose(member), `</dd>`];
  return entries.length ? ['<dl class="members">', entries.map(describe), "</dl>"] : [];
}

/** The types with a section that an item names, also behind helper aliases, which have none. */
function relatedTypes(item, seen = new Set([item])) {
  return item.uses.flatMap((type) => {
    if (seen.has(type)) return [];
    seen.add(type);
    return type.slug || isDocumented(type) ? type : relatedTypes(type, seen);
  });
}

/** The unexported types that an export leads to, nearest first. */
function supportingTypes(item) {
  const reached = new Set([item]);
  for (const from of reached) for (const type of relatedTypes(from)) if (!type.slug) reached.add(type);
  return [...reached].slice(1);
}

const byKind = (item) => (isType(item) ? 2 : isClass(item) ? 1 : 0);

/** `registerStore` leads, so that the definition and the wrapper are described under it. */
const inReadingOrder = (exports) =>
  exports.toSorted(
    (a, b) =>
      (b.name === "registerStore") - (a.name === "registerStore") ||
      byKind(a) - byKind(b) ||
      a.name.localeCompare(b.name, "en"),
  );

/** Gives each item its section: an export on its first page, a supporting type under the first export that uses it. */
function placeSections(modules) {
  const links = new Map();
  const pages = modules.map((module) => {
    const taken = new Map();
    const place = (item, level) => {
      const anchor = anchorOf(item.name);
      const count = taken.get(anchor) ?? 0;
      taken.set(anchor, count + 1);
      links.set(item, `[${inline(item.name)}](/reference/api/${module.slug}/#${anchor}${count ? `-${count}` : ""})`);
      return { item, level };
    };
    const sections = inReadingOrder(module.exports)
      .filter((item) => item.slug === module.slug)
      .flatMap((item) => [
        place(item, "##"),
        ...supportingTypes(item)
          .filter((type) => !links.has(type))
          .map((type) => place(type, "###")),
      ]);
    return { ...module, sections };
  });
  return { links, pages };
}

async function section({ item, level }, links) {
  const listsMembers = isDocumented(item);
  const head = item.slug && ((listsMembers && headOf(item)) || (await signatureOf(item)));
  const related = relatedTypes(item).map((type) => links.get(type));
  return [
    `${level} ${item.name}`,
    head && fence(head),
    prose(item),
    listsMembers && memberList(item),
    related.length && `Types: ${related.join(", ")}`,
  ];
}

/** Markdown by file name. */
export async function referencePages(modules) {
  const { links, pages } = placeSections(modules);
  const linksTo = (items) =>
    inReadingOrder(items)
      .map((item) => links.get(item))
      .join(", ");
  const files = {
    "index.md": page(
      "API",
      "Every export of Lumenflux, by import.",
      "These pages are generated from the published declarations and their JSDoc, which your editor shows too.",
      ["| Import | Exports |", "| --- | --- |"]
        .concat(pages.map((p) => `| [${p.specifier}](/reference/api/${p.slug}/) | ${linksTo(p.exports)} |`))
        .join("\n"),
      "A type under a smaller heading is not exported: it describes an argument or a result of the export above it.",
      "For editors and other tools, the elements are described in a [custom-elements manifest](/custom-elements.json).",
    ),
  };
  for (const { slug, specifier, exports, sections } of pages) {
    const shared = exports.filter((item) => item.slug !== slug);
    files[`${slug}.md`] = page(
      specifier,
      `The exports of ${specifier}.`,
      shared.length &&
        (sections.length
          ? `This import also exports ${linksTo(shared)}.`
          : `This import is a part of a larger one, for a smaller bundle. It exports ${linksTo(shared)}.`),
      await Promise.all(sections.map((entry) => section(entry, links))),
    );
  }
  return files;
}
