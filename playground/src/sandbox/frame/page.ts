// The frame's document: its modules, its body, and what it may not do.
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

/** Says why a link, a form or a request did nothing, where the browser would keep it to its own console. */
export function explainLimits(log: Log): void {
  addEventListener("securitypolicyviolation", ({ blockedURI, effectiveDirective }) => {
    const text =
      effectiveDirective.startsWith("script-src") && !blockedURI.includes(":")
        ? "The preview runs no inline script, inline handler or eval. Put the code in a .ts file."
        : `The preview has no network, so ${blockedURI || "a resource"} was not loaded.`;
    log("warn", [text], "");
  });
  addEventListener("click", (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement && node.hasAttribute("href"));
    if (!link || event.defaultPrevented) return;
    event.preventDefault();
    log("warn", ["The preview follows no links."], "");
  });
  // The policy has no say over peer connections.
  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) Reflect.deleteProperty(window, name);
}

/**
 * For a project with no page: shows each element that it defines, unless its code already uses that element.
 * Returns the list of their tags, which grows as they are defined.
 */
export function mountDefinedElements(code: string): string[] {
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
