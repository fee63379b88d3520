import { createRegisterStore } from "lumenflux";
import { registerAnalysis } from "./analysis.ts";
import { registerPreview } from "./preview.ts";
import { registerProject } from "./project.ts";
import { registerView } from "./view.ts";

export interface Stores {
  project: ReturnType<typeof registerProject>;
  analysis: ReturnType<typeof registerAnalysis>;
  preview: ReturnType<typeof registerPreview>;
  view: ReturnType<typeof registerView>;
}

/** One playground's state, on a dispatcher of its own. */
export function createStores(): Stores {
  const [, registerStore] = createRegisterStore();
  const project = registerProject(registerStore);
  return {
    project,
    analysis: registerAnalysis(registerStore, project.actions.open),
    preview: registerPreview(registerStore, project.actions.open),
    view: registerView(registerStore),
  };
}
