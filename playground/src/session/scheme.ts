import type { Scheme } from "../sandbox/protocol.ts";

/** Tells the colour scheme that an element inherits: now, and whenever the site's or the system's setting changes. */
export function followScheme(element: Element, onChange: (scheme: Scheme) => void, signal: AbortSignal): void {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  function tell(): void {
    const allowed = getComputedStyle(element).colorScheme;
    onChange(allowed.includes("dark") && (prefersDark.matches || !allowed.includes("light")) ? "dark" : "light");
  }
  const observer = new MutationObserver(tell);
  for (const root of [document.documentElement, document.body]) observer.observe(root, { attributes: true });
  prefersDark.addEventListener("change", tell, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
  tell();
}
