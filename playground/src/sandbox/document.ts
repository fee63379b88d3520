// The document that a frame starts with.
import runtime from "virtual:lumenflux-playground/runtime";

const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' blob:",
  "style-src 'unsafe-inline'",
  "img-src data: blob:",
  "media-src data: blob:",
  "font-src data:",
  "connect-src data: blob:",
  "worker-src 'none'",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

export const frameDocument = `<!doctype html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta http-equiv="x-dns-prefetch-control" content="off">
<title>Preview</title>
<script>${runtime.script}</script>
<body></body></html>`;

let restricted = false;

/** A frame's own policy cannot keep it from navigating itself to another host. Only the page's policy can. */
export function restrictFrames(): void {
  if (restricted) return;
  restricted = true;
  const properties = { httpEquiv: "Content-Security-Policy", content: "frame-src 'self'" };
  document.head.append(Object.assign(document.createElement("meta"), properties));
}
