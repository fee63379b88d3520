import { satteri } from "@astrojs/markdown-satteri";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import { base, baseLinks } from "./build/base-links.js";

const group = (label, directory) => ({ label, items: [{ autogenerate: { directory } }] });

export default defineConfig({
  base,
  devToolbar: { enabled: false },
  markdown: { processor: satteri({ mdastPlugins: [baseLinks] }) },
  integrations: [
    starlight({
      title: "Lumenflux",
      description: "Typed Flux for web components.",
      logo: { src: "./public/favicon.svg" },
      customCss: ["./src/styles/theme.css"],
      sidebar: [
        { label: "Start", items: ["getting-started"] },
        group("Tutorials", "tutorials"),
        group("Concepts", "concepts"),
        group("Guides", "guides"),
        group("Reference", "reference"),
        group("Project", "project"),
      ],
    }),
  ],
});
