// Stands in for a page: adds each custom element that the project defines to the body, as the playground does.
// Once index.html has markup of its own, this file and the script that calls it can go.

/** Call this before the elements are defined. It leaves out those in `used`, which the project's code shows itself. */
export function showDefinedElements(used: string[]): void {
  const define = customElements.define.bind(customElements);
  customElements.define = (tag, ...rest) => {
    define(tag, ...rest);
    if (used.includes(tag) || tag.startsWith("lumen-")) return;
    // By then the rest of the module has run, and may have added the element itself.
    queueMicrotask(() => {
      if (!document.getElementsByTagName(tag).length) document.body.append(document.createElement(tag));
    });
  };
}
