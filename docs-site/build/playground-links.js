import { encodeProject } from "@lumenflux/playground/share";
import { base } from "./base-links.js";
import { fencesIn, projectOf } from "./samples.js";

/** A Markdown plugin that puts, under each fence marked `playground`, a button that runs it and a link to the playground. */
export function playgroundLinks({ source }) {
  const fences = fencesIn(source);
  let index = 0;
  return {
    name: "playground-links",
    code(node, context) {
      const fence = fences[index++];
      if (!fence.runnable) return;
      const url = `${base}playground/#${encodeProject(projectOf(fence, fences))}`;
      const label = { type: "text", value: "Open in the playground →" };
      const run = {
        type: "emphasis",
        data: { hName: "button", hProperties: { type: "button", className: ["button"], ariaExpanded: "false" } },
        children: [{ type: "text", value: "Run it here" }],
      };
      context.insertAfter(node, {
        type: "paragraph",
        data: { hProperties: { className: ["open-sample"], dataPagefindIgnore: "" } },
        children: [run, { type: "link", url, children: [label] }],
      });
    },
  };
}
