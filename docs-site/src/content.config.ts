import { docsSchema, i18nSchema } from "@astrojs/starlight/schema";
import { glob, type Loader } from "astro/loaders";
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

/** The file of this name from each tutorial, by the tutorial's slug. */
const fromTutorials = (name: string): Loader =>
  glob({ base: "tutorials", pattern: `*/${name}`, generateId: ({ entry }) => entry.replace(/^\d+-|\/.*/g, "") });

const lessons = defineCollection({
  loader: fromTutorials("lesson.md"),
  schema: z.object({ title: z.string(), description: z.string() }),
});

const tasks = defineCollection({ loader: fromTutorials("task.md") });

/** Changes none of Starlight's own labels. Starlight always reads this collection, and Astro warns of an empty one. */
const i18n = defineCollection({ loader: () => [{ id: "en" }], schema: i18nSchema() });

export const collections = { docs, i18n, lessons, tasks };
