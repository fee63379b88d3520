// Collects the library's development warnings from a browser profile, so that a test can fail on one.

/** Runs in each page. A sandbox keeps its console to itself, so this repeats what a playground shows. */
function repeatShownWarnings() {
  if (window !== top) return;
  const strips = document.getElementsByClassName("lp-warning");
  let last = [];
  new MutationObserver(() => {
    const texts = [...strips].map((strip) => strip.querySelector("p > span").textContent);
    for (const text of texts) if (!last.includes(text)) console.warn(text);
    last = texts;
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/** The code in a warning's text, or `undefined` for any other text. */
export const codeOf = (text) => /^Lumenflux \(([a-z-]+)\): /.exec(text)?.[1];

/** Adds each warning of a profile's pages, and of their previews, to `warnings`. A test removes those it expects. */
export async function collectWarnings(context, warnings) {
  context.on("console", (message) => codeOf(message.text()) && warnings.push(message.text()));
  await context.addInitScript(repeatShownWarnings);
}
