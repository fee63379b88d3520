// The frame's document: its modules and its body.
import { showDefinedElements } from "../../../download/show-elements.ts";
import { tagsUsedIn } from "../../project/markup.ts";
import type { FromFrame, Run } from "../protocol.ts";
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

/** Shows the project's page or, if it has none, its elements. */
export function fillBody({ body, entries, modules }: Run, log: Log): void {
  if (body === undefined) {
    return showDefinedElements(tagsUsedIn(entries.map((specifier) => modules[specifier]).join("\n")));
  }
  document.body.innerHTML = body;
  if (document.body.querySelector("script")) log("warn", ["Scripts in index.html do not run. Each .ts file does."], "");
}

/** Tells the page whether there is anything to see. */
export function watchBody(send: (message: FromFrame) => void): void {
  const { body } = document;
  let wasEmpty = true;
  new MutationObserver(() => {
    const isEmpty = !body.hasChildNodes();
    if (isEmpty !== wasEmpty) send({ kind: "body", isEmpty });
    wasEmpty = isEmpty;
  }).observe(body, { childList: true });
}
