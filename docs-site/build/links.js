// Checks links without the network: each one into the site or the repository must lead to a file and its anchor.
import { existsSync, globSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import Slugger from "github-slugger";
import { parse } from "parse5";
import { markdownToMdast } from "satteri";
import { nodesIn } from "./samples.js";

const origin = "https://site.invalid";

function elementsIn(node) {
  const own = node.attrs
    ? [{ tag: node.tagName, ...Object.fromEntries(node.attrs.map((a) => [a.name, a.value])) }]
    : [];
  return own.concat(((node.content ?? node).childNodes ?? []).flatMap(elementsIn));
}

/** These pages read their fragment as data: a shared project, or a route. */
const takesData = (file, hash) => file === "playground/index.html" || hash.startsWith("/");

/** What is wrong with the links, anchors and assets of a built site, one line each. */
export function brokenSiteLinks(folder, base = "/") {
  const pages = new Map(
    globSync("**/*.html", { cwd: folder }).map((file) => [
      file.replaceAll("\\", "/"),
      elementsIn(parse(readFileSync(join(folder, file), "utf8"))),
    ]),
  );

  function problemWith(link, page, tag) {
    const url = URL.parse(link, origin + base + page);
    if (!url) return "is no URL";
    if (url.protocol === "data:") return undefined;
    if (url.origin !== origin) return tag === "a" ? undefined : "loads from another host";
    if (!url.pathname.startsWith(base)) return "leaves the base path";
    const file = decodeURIComponent(url.pathname.replace(/\/$/, "/index.html").slice(base.length));
    if (!statSync(join(folder, file), { throwIfNoEntry: false })?.isFile()) return "leads to no file";
    const hash = decodeURIComponent(url.hash.slice(1));
    if (hash && !takesData(file, hash) && !pages.get(file)?.some(({ id }) => id === hash)) return "has no such anchor";
  }

  const problems = [...pages].flatMap(([page, elements]) =>
    elements.flatMap(({ tag, href, src = href }) => {
      const problem = src !== undefined && problemWith(src, page, tag);
      return problem ? `${page}: ${src} ${problem}` : [];
    }),
  );
  return [...new Set(problems)];
}

const markdownNodes = (file) => nodesIn(markdownToMdast(readFileSync(file, "utf8")));

function anchorsIn(file) {
  const slugger = new Slugger();
  const textOf = (heading) =>
    nodesIn(heading)
      .map(({ value }) => value ?? "")
      .join("");
  return markdownNodes(file)
    .filter(({ type }) => type === "heading")
    .map((heading) => slugger.slug(textOf(heading)));
}

/** The relative links and images of a Markdown file, such as the README, that lead nowhere. */
export function brokenFileLinks(file) {
  const links = markdownNodes(file).flatMap(({ url }) => (url && !URL.canParse(url) ? url : []));
  return links.filter((link) => {
    const [path, hash] = link.split("#").map(decodeURIComponent);
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (hash && !anchorsIn(target).includes(hash));
  });
}
