import { readdirSync } from "node:fs";
import { join } from "node:path";
import { entryPoints } from "./api/entry-points.js";
import { siteRoot } from "./paths.js";

/** The pages of a folder: first those named, in that order, then any others. */
function pagesIn(folder, order) {
  const names = readdirSync(join(siteRoot, "src/content/docs", folder)).map((file) => file.replace(/\.mdx?$/, ""));
  return [...new Set([...order, ...names])].filter((name) => names.includes(name)).map((name) => `${folder}/${name}`);
}

const guides = (...names) => names.map((name) => `guides/${name}`);

/** A newcomer reads these in order, and needs no other page. */
const firstPages = ["getting-started", "concepts/stores", ...guides("lit", "forms", "server")];
const withData = guides("effects", "offline", "persistence", "history", "scoping-and-ssr");
const tools = guides("testing", "devtools", "hot-reload", "playground");
const choosing = guides("comparison", "from-s-flux");

/** A guide that is placed nowhere else goes here. */
const showing = pagesIn("guides", ["derived-values", "large-collections", "plain-elements", "react", "signals"]).filter(
  (page) => ![...firstPages, ...withData, ...tools, ...choosing].includes(page),
);

export const sidebar = [
  { label: "Start", items: firstPages },
  {
    label: "Try it",
    items: [
      { label: "Tutorials", link: "/tutorials/" },
      { label: "Playground", link: "/playground/" },
      { label: "TodoMVC example", link: "/examples/todomvc/" },
    ],
  },
  {
    label: "Concepts",
    items: pagesIn("concepts", ["cycle", "shared-actions", "action-or-effect", "immutability"]).filter(
      (page) => !firstPages.includes(page),
    ),
  },
  { label: "Showing state", items: showing },
  { label: "Data and servers", items: withData },
  { label: "Tools", items: tools },
  { label: "Other libraries", items: choosing },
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
