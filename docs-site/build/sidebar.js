import { readdirSync } from "node:fs";
import { join } from "node:path";
import { entryPoints } from "./api/entry-points.js";
import { siteRoot } from "./paths.js";

/** The pages of a folder: first those named, in that order, then any others. */
function pagesIn(folder, order) {
  const names = readdirSync(join(siteRoot, "src/content/docs", folder)).map((file) => file.replace(/\.mdx?$/, ""));
  return [...new Set([...order, ...names])].filter((name) => names.includes(name)).map((name) => `${folder}/${name}`);
}

const guides = [
  ...["lit", "plain-elements", "react", "signals", "derived-values", "large-collections"],
  ...["effects", "persistence", "history", "server"],
  ...["scoping-and-ssr", "testing", "devtools", "hot-reload", "playground", "from-s-flux", "comparison"],
];

export const sidebar = [
  {
    label: "Start",
    items: [
      "getting-started",
      { label: "Tutorials", link: "/tutorials/" },
      { label: "Playground", link: "/playground/" },
      { label: "TodoMVC example", link: "/examples/todomvc/" },
    ],
  },
  {
    label: "Concepts",
    items: pagesIn("concepts", ["stores", "cycle", "shared-actions", "action-or-effect", "immutability"]),
  },
  { label: "Guides", items: pagesIn("guides", guides) },
  {
    label: "Reference",
    items: [
      ...pagesIn("reference", []),
      {
        label: "API",
        collapsed: true,
        items: [
          { label: "All exports", slug: "reference/api" },
          ...entryPoints.map(({ slug }) => `reference/api/${slug}`),
        ],
      },
    ],
  },
  { label: "Project", items: pagesIn("project", ["architecture", "performance", "contributing"]) },
];
