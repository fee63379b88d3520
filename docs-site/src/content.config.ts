import { docsSchema } from "@astrojs/starlight/schema";
import { glob } from "astro/loaders";
import { z } from "astro/zod";
import { defineCollection } from "astro:content";

/** The written pages, and the reference pages that `build/astro.js` generates. */
const docs = defineCollection({
  loader: glob({
    pattern: ["src/content/docs/**/*.{md,mdx}", ".cache/docs/**/*.md"],
    generateId: ({ entry }) => entry.replace(/^.*?docs\/|(?<!docs)\/index\.mdx?$|\.mdx?$/g, ""),
  }),
  schema: docsSchema(),
});

const lessons = defineCollection({
  loader: glob({
    base: "tutorials",
    pattern: "*/lesson.md",
    generateId: ({ entry }) => entry.replace(/^\d+-|\/.*/g, ""),
  }),
  schema: z.object({ title: z.string(), description: z.string() }),
});

export const collections = { docs, lessons };
