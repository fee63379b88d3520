import { getEntry } from "astro:content";
import { readTutorials } from "../../build/tutorials.js";
import { link } from "../link.js";

/** The tutorials in order, each with its lesson, its task and its address. */
export const getSteps = () =>
  Promise.all(
    readTutorials().map(async (tutorial, index) => {
      const lesson = await getEntry("lessons", tutorial.slug);
      const task = await getEntry("tasks", tutorial.slug);
      if (!lesson || !task) throw new Error(`The tutorial "${tutorial.slug}" needs a lesson.md and a task.md.`);
      return {
        ...tutorial,
        ...lesson.data,
        lesson,
        task,
        number: index + 1,
        href: link(`/tutorials/${tutorial.slug}/`),
      };
    }),
  );
