import type TS from "typescript-5";
import { PAGE, isStyle, type Files } from "../project/project.ts";
import { declareStyle } from "./assets.ts";
import { offeredTo } from "./libraries.ts";
import { options, ts } from "./typescript.ts";

export interface Sources {
  /** The URIs of all projects' files. */
  names(): string[];
  /** The text of a project's file, of a library's declarations, or of one of TypeScript's own. */
  read(name: string): string | undefined;
}

/** TypeScript offers to import only what is in its program. No file of a project can have this name. */
const LIBRARIES = "-libraries.d.ts";

/** The package that has a module's declarations. */
const packageOf = (specifier: string): string =>
  /^(@[^/]+\/)?[^/]+/.exec(specifier)![0].replace(/^react/, "@types/react");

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

  /** The text of a project's files, by name. */
  filesOf(root: string): Files {
    const uris = this.#sources.names().filter((uri) => uri.startsWith(root));
    return Object.fromEntries(uris.map((uri) => [uri.slice(root.length), this.#sources.read(uri) ?? ""]));
  }

  release(root: string): void {
    this.#services.get(root)?.dispose();
    this.#services.delete(root);
  }

  /** The files that the checker is given for a project, by URI. */
  #inputsOf(root: string): Map<string, string> {
    const files = this.filesOf(root);
    const inputs = Object.entries(files).flatMap((file) =>
      isStyle(file[0]) ? declareStyle(file[0]) : file[0] === PAGE ? [] : [file],
    );
    // Some declarations load late. This file then changes, which makes TypeScript look again for what it has missed.
    const isLoaded = (specifier: string): boolean =>
      this.#sources.read(`file:///node_modules/${packageOf(specifier)}/package.json`) !== undefined;
    const imports = offeredTo(files)
      .filter(isLoaded)
      .map((specifier) => `import "${specifier}";`);
    inputs.push([LIBRARIES, imports.join("\n")]);
    return new Map(inputs.map(([name, text]) => [root + name, text]));
  }

  #host(root: string): TS.LanguageServiceHost {
    let inputs = new Map<string, string>();
    const read = (uri: string): string | undefined => this.#sources.read(uri) ?? inputs.get(uri);
    return {
      getCompilationSettings: () => options,
      getScriptFileNames: () => [...(inputs = this.#inputsOf(root)).keys()],
      // The text is its own version: an editor's counter starts again when a file is removed and added back.
      getScriptVersion: (uri) => (uri.startsWith(root) ? (read(uri) ?? "") : "1"),
      getScriptSnapshot(uri) {
        const text = read(uri);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => "",
      getDefaultLibFileName: () => "lib.d.ts",
      useCaseSensitiveFileNames: () => true,
      readFile: read,
      fileExists: (uri) => read(uri) !== undefined,
    };
  }
}
