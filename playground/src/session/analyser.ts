import type { Outcome } from "../compiler/model.ts";
import type { Models } from "../editor/models.ts";
import { messageOf, type Files } from "../project/project.ts";
import type { Stores } from "../state/stores.ts";

export interface Build extends Outcome {
  files: Files;
}

const failed = (files: Files): Build => ({ files, problems: [], program: undefined, partial: undefined });

/** The pause in typing after which the types are brought up to date, in milliseconds. */
const DELAY = 60;

/** Puts the compiler's own time on the browser's performance timeline, where the benchmark reads it. */
function measure(step: string, milliseconds: number): void {
  const name = `lumen-playground:${step}`;
  performance.clearMeasures(name);
  performance.measure(name, { start: 0, duration: milliseconds });
}

/** Keeps the analysis store in step with the files, with one request to the compiler at a time. */
export class Analyser {
  readonly #stores: Stores;
  readonly #models: Models;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #working: Promise<void> | undefined;
  #last: Build | undefined;
  #disposed = false;

  constructor(stores: Stores, models: Models) {
    this.#stores = stores;
    this.#models = models;
    stores.project.subscribeTo.Edited(() => this.#schedule(DELAY));
    stores.project.subscribeTo.Opened(() => {
      this.#last = undefined;
      this.#schedule(0);
    });
  }

  /** The build of the files as they are when this resolves. */
  async latest(): Promise<Build> {
    while (this.#last?.files !== this.#files) {
      if (this.#disposed) return failed(this.#files);
      await (this.#working ??= this.#analyse().finally(() => (this.#working = undefined)));
    }
    return this.#last;
  }

  dispose(): void {
    this.#disposed = true;
    clearTimeout(this.#timer);
  }

  get #files(): Files {
    return this.#stores.project.getSnapshot().files;
  }

  #schedule(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.latest(), delay);
  }

  async #analyse(): Promise<void> {
    const files = this.#files;
    const outdated = (): boolean => this.#disposed || files !== this.#files;
    const { analysis, view } = this.#stores;
    const { root } = this.#models;
    try {
      // The types come first, because they need only a fraction of the checker's work.
      const description = await this.#models.compile((compiler, names) => compiler.describe(root, names));
      if (outdated()) return;
      analysis.actions.describe(description);
      measure("describe", description.milliseconds);

      const build = await this.#models.compile((compiler, names) => compiler.build(root, names));
      if (outdated()) return;
      analysis.actions.diagnose(build.problems);
      measure("build", build.milliseconds);
      this.#last = { files, ...build };
    } catch (error) {
      if (outdated()) return;
      view.actions.notify({ tone: "error", text: `TypeScript failed. ${messageOf(error).split("\n")[0]}` });
      this.#last = failed(files);
    }
  }
}
