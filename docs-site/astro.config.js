import { satteri } from "@astrojs/markdown-satteri";
import starlight from "@astrojs/starlight";
import { playground } from "@lumenflux/playground/vite";
import { defineConfig } from "astro/config";
import { base, baseLinks } from "./build/base-links.js";
import { errorRows } from "./build/error-rows.js";
import { focusableTables } from "./build/focusable-tables.js";
import { labelledTables } from "./build/labelled-tables.js";
import { developmentCore } from "./build/paths.js";
import { playgroundLinks } from "./build/playground-links.js";
import { runnableSamples } from "./build/runnable-samples.js";
import { sidebar } from "./build/sidebar.js";

export default defineConfig({
  base,
  // The default drops the space at a line break between a word and a link. .prettierrc.json repeats this setting.
  compressHTML: true,
  devToolbar: { enabled: false },
  markdown: {
    processor: satteri({
      mdastPlugins: [baseLinks, playgroundLinks],
      hastPlugins: [focusableTables, labelledTables, errorRows],
    }),
  },
  vite: {
    plugins: [playground()],
    // The site's own stores run with the warnings on, and its tests fail on one. The `development` condition would
    // switch Lit over too.
    resolve: { alias: [{ find: /^lumenflux$/, replacement: developmentCore }] },
  },
  integrations: [
    runnableSamples,
    // A sitemap needs the site's address, which the build does not know. Starlight adds one unless it finds this name.
    { name: "@astrojs/sitemap", hooks: {} },
    starlight({
      title: "Lumenflux",
      description: "Typed Flux for web components.",
      logo: { src: "./public/favicon.svg" },
      disable404Route: true,
      customCss: ["./src/styles/theme.css", "./src/styles/tables.css", "./src/styles/errors.css"],
      components: {
        Hero: "./src/components/overrides/Hero.astro",
        Search: "./src/components/overrides/Search.astro",
        SocialIcons: "./src/components/overrides/SocialIcons.astro",
      },
      expressiveCode: {
        defaultProps: { wrap: true, hangingIndent: 2 },
        styleOverrides: {
          codeFontSize: "0.8125rem",
          borderRadius: "0.6rem",
          frames: { frameBoxShadowCssValue: "none" },
        },
      },
      sidebar,
    }),
  ],
});
