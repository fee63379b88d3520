/** The path that the site is served under, from `SITE_BASE`, with a slash at each end. */
export const base = `/${process.env.SITE_BASE ?? ""}/`.replace(/\/+/g, "/");

function addBase(node, context) {
  if (/^\/(?!\/)/.test(node.url)) context.setProperty(node, "url", base + node.url.slice(1));
}

/** A Markdown plugin that puts the base path before each root-relative link and image. */
export const baseLinks = { name: "base-links", link: addBase, image: addBase, definition: addBase };
