import "@lumenflux/playground";
import type { LumenPlayground } from "@lumenflux/playground";
import { decodeProject, encodeProject } from "@lumenflux/playground/share";

/** Each link's project as it first was, since the link itself comes to hold the reader's edits. */
const fragments = new WeakMap<HTMLAnchorElement, string>();

/**
 * A compact playground of the project in a link to the full one. From then on, the link takes the edits along.
 * Throws an error that names the cause if the link holds no project.
 */
export function createPlayground(link: HTMLAnchorElement): LumenPlayground {
  if (!fragments.has(link)) fragments.set(link, link.hash);
  const project = decodeProject(fragments.get(link)!);
  if (!project) throw new Error("This address holds no project. Make one with Share in the playground.");
  const playground = Object.assign(document.createElement("lumen-playground"), { project, className: "not-content" });
  for (const name of ["embedded", "preview-first"]) playground.toggleAttribute(name);

  // Set just before any way of following or copying the link, because a saved draft opens with no event.
  function update(event: Event): void {
    try {
      link.hash = playground.isConnected ? encodeProject({ files: playground.files! }) : fragments.get(link)!;
    } catch (error) {
      if (event.type !== "click") return;
      event.preventDefault();
      alert((error as Error).message);
    }
  }
  link.onfocus = link.onpointerdown = link.onclick = update;
  return playground;
}
