// The page's one TypeScript worker: Monaco's, with a language service for each playground and a few more methods.
import {
  TypeScriptWorker,
  initialize,
  libFileMap,
  type WorkerContext,
} from "monaco-editor/languages/features/typescript/ts.worker.js";
import { createCompiler } from "./compiler.ts";
import { Projects } from "./projects.ts";
import { signatureAt } from "./signature.ts";

class PlaygroundWorker extends TypeScriptWorker {
  constructor(context: WorkerContext, settings: unknown) {
    super(context, settings);
    const projects = new Projects({
      names: () => context.getMirrorModels().map((model) => model.uri.toString()),
      read: (name) =>
        libFileMap[name] ??
        this.getExtraLibs()[name]?.content ??
        context
          .getMirrorModels()
          .find((model) => model.uri.toString() === name)
          ?.getValue(),
    });
    Object.assign(this, createCompiler(projects));

    // Each call that Monaco makes names its file first, which tells whose service should answer.
    this._languageService = new Proxy(this._languageService, {
      get:
        (stock, method) =>
        (...parameters: unknown[]): unknown => {
          const root = /^file:\/\/\/project-\d+\//.exec(String(parameters[0]))?.[0];
          const service = root ? projects.serviceFor(root) : stock;
          if (method === "getSignatureHelpItems")
            return Reflect.apply(signatureAt, undefined, [service, ...parameters]);
          return Reflect.apply(Reflect.get(service, method) as () => unknown, service, parameters);
        },
    });
  }
}

self.onmessage = () => initialize((context, settings) => new PlaygroundWorker(context, settings));
