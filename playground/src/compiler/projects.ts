import type TS from "typescript-5";
import { options, ts } from "./typescript.ts";

export interface Sources {
  /** The URIs of all projects' files. */
  names(): string[];
  /** The text of a project's file, of a library's declarations, or of one of TypeScript's own. */
  read(name: string): string | undefined;
}

/**
 * A language service for each playground on the page, so that their global declarations cannot collide.
 * They share the parsed libraries.
 */
export class Projects {
  readonly #sources: Sources;
  readonly #registry = ts.createDocumentRegistry(true);
  readonly #services = new Map<string, TS.LanguageService>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  serviceFor(root: string): TS.LanguageService {
    let service = this.#services.get(root);
    if (!service) this.#services.set(root, (service = ts.createLanguageService(this.#host(root), this.#registry)));
    return service;
  }

  release(root: string): void {
    this.#services.get(root)?.dispose();
    this.#services.delete(root);
  }

  #host(root: string): TS.LanguageServiceHost {
    const sources = this.#sources;
    return {
      getCompilationSettings: () => options,
      getScriptFileNames: () => sources.names().filter((name) => name.startsWith(root)),
      // The text is its own version: an editor's counter starts again when a file is removed and added back.
      getScriptVersion: (name) => (name.startsWith(root) ? (sources.read(name) ?? "") : "1"),
      getScriptSnapshot(name) {
        const text = sources.read(name);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => "",
      getDefaultLibFileName: () => "lib.d.ts",
      useCaseSensitiveFileNames: () => true,
      readFile: (name) => sources.read(name),
      fileExists: (name) => sources.read(name) !== undefined,
    };
  }
}
