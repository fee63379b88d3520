// The frame's document: its modules and its body.
import { MAX_MOUNTED, type Run } from "../protocol.ts";
import type { Log } from "./console.ts";

const addToHead = <Tag extends "script" | "meta">(tag: Tag, properties: Partial<HTMLElementTagNameMap[Tag]>): void =>
  document.head.append(Object.assign(document.createElement(tag), properties));

/** Makes the modules importable, and returns a function that turns their URLs in a text back into names. */
export function installModules(modules: Run["modules"]): (text: string) => string {
  const toUrl = (code: string): string => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const urls = Object.entries(modules).map(([specifier, code]) => [specifier, toUrl(code)] as const);
  addToHead("script", { type: "importmap", textContent: JSON.stringify({ imports: Object.fromEntries(urls) }) });
  // That was the last inline script. Any later one would be code without guards.
  addToHead("meta", { httpEquiv: "Content-Security-Policy", content: "script-src blob:" });
  const names = new Map(urls.map(([specifier, url]) => [url, specifier]));
  return (text) => text.replace(/blob:[^/\s]+\/[\da-f-]{36}/g, (url) => names.get(url) ?? url);
}

/**
 * For a project with no page: shows each element that it defines, unless its code already uses that element.
 * Returns the list of their tags, which grows as they are defined.
 */
function mountDefinedElements(code: string): string[] {
  const define = customElements.define.bind(customElements);
  const mounted: string[] = [];
  customElements.define = (tag, ...rest) => {
    define(tag, ...rest);
    const used = [">", " ", "\n", "\r"].some((next) => code.includes(`<${tag}${next}`));
    if (used || code.includes(`createElement("${tag}")`) || tag.startsWith("lumen-")) return;
    // By then the rest of the module has run, and may have added the element itself.
    queueMicrotask(() => {
      if (mounted.length === MAX_MOUNTED || document.getElementsByTagName(tag).length) return;
      document.body.append(document.createElement(tag));
      mounted.push(tag);
    });
  };
  return mounted;
}

/** Gives the tags of the elements that are put on show for want of a page. */
export function fillBody({ body, entries, modules }: Run, log: Log): string[] {
  if (body === undefined) return mountDefinedElements(entries.map((specifier) => modules[specifier]).join("\n"));
  document.body.innerHTML = body;
  if (document.body.querySelector("script")) log("warn", ["Scripts in index.html do not run. Each .ts file does."], "");
  return [];
}
