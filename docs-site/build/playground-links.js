import { encodeProject } from "@lumenflux/playground/share";
import { base } from "./base-links.js";
import { fencesIn, projectOf } from "./samples.js";

/** A Markdown plugin that puts a link to the playground under each fence marked `playground`. */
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
      context.insertAfter(node, {
        type: "paragraph",
        data: { hProperties: { className: ["open-sample"], dataPagefindIgnore: "" } },
        children: [{ type: "link", url, children: [label] }],
      });
    },
  };
}
