// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- a site that compiles this source needs it too
/// <reference path="./ambient.d.ts" />
import { LumenPlayground } from "./element.ts";

export type { Project } from "./project/project.ts";
export type { CheckResult } from "./sandbox/check.ts";
export type { LumenPlayground };

declare global {
  interface HTMLElementTagNameMap {
    "lumen-playground": LumenPlayground;
  }
}

if (!customElements.get("lumen-playground")) customElements.define("lumen-playground", LumenPlayground);
